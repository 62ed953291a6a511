use expect_test::expect;

use crate::{assert_same, check_each, meaning};

#[track_caller]
fn same(left: &str, right: &str) {
    assert_same(&format!("regex R = {left}"), &format!("regex R = {right}"));
}

#[test]
fn structure() {
    assert_eq!(meaning("regex R = /^a+b|(|c){2,}?.$/"), r"R = ((^ a{1,} b) | ((ε | c){2,} [^\n] $))");
    assert_eq!(meaning("regex R = /a& ~{x}#/"), r"R = (a \& [ ] \~ [{] x [}] \#)");
    same("/(?:a)(?P<x>b)(?<y>c)(?'z'd)/", "/abcd/");
    same("//", "/()/");
}

#[test]
fn escapes() {
    same(r"/\x41\u0042\u{43}\x{44}\U00000045\106\0\07\-\/[\b\1]/", r"/ABCDEF\x00\x07-\x2f[\x08\x01]/");
    same(r"/\d\w\s\D\Aa\z/", r"/[0-9][0-9A-Z_a-z][ \t\n\r\f\v][^0-9]^a$/");
    same(r"/\pN\P{Lu}[\p{Zl}]/", r"/\p{Number}[^\p{Uppercase_Letter}][\u2028]/");
}

#[test]
fn classes() {
    same(r"/[[:xdigit:]][^[:^digit:]][a-][-a][\w-.][/][+--]/", r"/[0-9a-fA-F][0-9][\-a][\-a][.\w\-][\/][+,\-]/");
    same(r"/[\Da][^\S\n]/", r"/[^0-9][ \t\r\f\v]/");
    same(r"/[^\0-\ud7ff\S]/", r"/[^\s\S]/");
}

#[test]
fn flags() {
    same("/k[^a-b]é1/i", "/[kK][^a-bA-B][éÉ]1/");
    same("/(?i)a(?-i:b(?s:.))c./", r"/[aA](b[\s\S])[cC][^\n]/");
    same(r"/a b\ + # why/x", "/ab +/");
}

#[test]
fn unsupported_constructs_are_named() {
    check_each(
        r"
        regex R = /(a)\1/
        regex R = /(?P<x>a)(?P=x)/
        regex R = /(?>a|ab)(ab)*+a/
        regex R = /a(?i)b/
        regex R = /a/y
        regex R = /\ud83d/
        ",
        expect![[r#"
            regex R = /(a)\1/
                broken R = error
                UnsupportedPattern at "\\1": a back-reference (`\1`) is not supported: it can describe languages that are not regular
            regex R = /(?P<x>a)(?P=x)/
                broken R = error
                UnsupportedPattern at "(?P=": a back-reference (`(?P=`) is not supported: it can describe languages that are not regular
            regex R = /(?>a|ab)(ab)*+a/
                broken R = ((a | (a b)) (a b){0,} a)
                UnsupportedPattern at "(?>": an atomic group (`(?>`) is supported only where it repeats one class or plainly changes nothing
                  Write `(?:` for an ordinary one, which may match more => regex R = /(?:a|ab)(ab)*+a/
                UnsupportedPattern at "*+": a possessive quantifier (`*+`) is supported only where it repeats one class or plainly changes nothing
                  Write `*` for an ordinary one, which may match more => regex R = /(?>a|ab)(ab)*a/
            regex R = /a(?i)b/
                broken R = error
                UnsupportedPattern at "(?i)": a flag in the middle of a pattern (`(?i)`) is not supported: use a group such as `(?i:…)`
            regex R = /a/y
                broken R = error
                UnsupportedPattern at "y": the flag `y` is not supported: the flags are `i`, `m`, `s`, `x`, `g` and `u`
            regex R = /\ud83d/
                broken R = error
                UnsupportedPattern at "\\ud83d": a surrogate (`\ud83d`) is not supported: write the whole character, such as `\u{1f600}`
        "#]],
    );
}

#[test]
fn programs_disagree() {
    check_each(
        r"
        regex R = /a{,3}/
        regex R = /a{1, 3}/
        regex R = /[]a]/
        regex R = /[a[b]/
        regex R = /[a&&b]/
        regex R = /[:alpha:]/
        regex R = /[a b]/x
        regex R = /\<a/
        regex R = /(a∪ε)Σ/
        ",
        expect![[r#"
            regex R = /a{,3}/
                broken R = error
                AmbiguousError at "{,3}": programs disagree on whether `{,3}` is a repeat count or plain characters
                  Write `{0,3}` for a repeat count => regex R = /a{0,3}/
                  Write `\{,3}` for the characters => regex R = /a\{,3}/
            regex R = /a{1, 3}/
                broken R = error
                AmbiguousError at "{1, 3}": programs disagree on whether `{1, 3}` is a repeat count or plain characters
                  Write `{1,3}` for a repeat count => regex R = /a{1,3}/
                  Write `\{1, 3}` for the characters => regex R = /a\{1, 3}/
            regex R = /[]a]/
                R = [\]a]
                AmbiguousWarning at "]": this `]` is read as a member of the class; JavaScript ends the class here
                  Write `\]` for the character => regex R = /[\]a]/
            regex R = /[a[b]/
                R = [\[ab]
                AmbiguousWarning at "[": this `[` is read as a member of the class; Rust and grep can start an inner class here
                  Write `\[` for the character => regex R = /[a\[b]/
            regex R = /[a&&b]/
                R = [&ab]
                AmbiguousWarning at "&": this `&` is read as a member of the class; Rust reads two of them as an operation on sets
                  Write `\&` for the character => regex R = /[a\&&b]/
            regex R = /[:alpha:]/
                broken R = error
                AmbiguousError at "[:alpha:]": a POSIX class needs a second pair of brackets; with one, it lists its letters
                  Write `[[:alpha:]]` for the POSIX class => regex R = /[[:alpha:]]/
                  Write `[\:alpha:]` for the letters => regex R = /[\:alpha:]/
            regex R = /[a b]/x
                R = [ ab]
                AmbiguousWarning at " ": this ` ` is read as a member of the class; Rust skips it under the flag `x`
                  Write `\ ` for the character => regex R = /[a\ b]/x
            regex R = /\<a/
                R = (\< a)
                AmbiguousWarning at "\\<": `\<` is read as the plain character; grep reads it as a boundary, which is `\b` here
                  Write `<` for the character => regex R = /<a/
            regex R = /(a∪ε)Σ/
                R = ((a \∪ \ε) \Σ)
                AmbiguousWarning at "∪": `∪` is read as a plain character between slashes; textbook notation goes between dollars, `$…$`
                  Use textbook notation, `$…$` => regex R = $(a∪ε)Σ$
                  Write its textbook meaning as a pattern => regex R = /(a|())[\s\S]/
                  Keep the character, as an escape => regex R = /(a\u{222a}\u{3b5})\u{3a3}/
        "#]],
    );
}

#[test]
fn faults() {
    check_each(
        r"
        regex R = /a
        regex R = /[a/
        regex R = /[]/
        regex R = /(a/
        regex R = /a)/
        regex R = /a|*/
        regex R = /a**/
        regex R = /[z-a]/
        regex R = /\q/
        regex R = /\x4/
        regex R = /\p{Nope}/
        regex R = /[[:nope:]]/
        regex R = /\400/
        ",
        expect![[r#"
            regex R = /a
                broken R = error
                Syntax at "/": this `/` needs a closing `/` on the same line
            regex R = /[a/
                broken R = error
                Syntax at "[": this `[` needs a closing `]` on the same line
            regex R = /[]/
                broken R = error
                Syntax at "[": a class needs a member: `[\s\S]` is any character, and `[^\s\S]` is none
            regex R = /(a/
                broken R = error
                Syntax at "(": this `(` needs a closing `)`
                  Insert `)` => regex R = /(a)/
            regex R = /a)/
                broken R = error
                Syntax at ")": this `)` closes nothing
                  Remove it => regex R = /a/
            regex R = /a|*/
                broken R = error
                Syntax at "*": `*` needs something before it to repeat
            regex R = /a**/
                broken R = error
                Syntax at "*": `*` cannot repeat a repeat: put the first one in parentheses
            regex R = /[z-a]/
                broken R = error
                Syntax at "z-a": the range `z-a` runs backwards
                  Write `a-z` => regex R = /[a-z]/
            regex R = /\q/
                broken R = error
                Syntax at "\\q": `\q` is not an escape
                  Write `q` for the letter => regex R = /q/
            regex R = /\x4/
                broken R = error
                Syntax at "\\x": expected a character's number, such as `\x41`, `\u00e9` or `\u{1f600}`
            regex R = /\p{Nope}/
                broken R = error
                Syntax at "\\p{Nope}": `\p{Nope}` is not a Unicode property
            regex R = /[[:nope:]]/
                broken R = error
                Syntax at "[:nope:]": `[:nope:]` is not a POSIX class, such as `[:alpha:]`
            regex R = /\400/
                broken R = error
                Syntax at "\\400": `\400` is not an octal escape, which goes from `\0` to `\377`
        "#]],
    );
}

#[test]
fn assertions_and_their_flags() {
    let read = |pattern: &str| crate::meaning(&format!("regex R = {pattern}"));
    assert_eq!(read(r"/(?=a)(?!b(?<=c|))(?<!d)*\b\B/"), r"R = ((?=a) (?!(b (?<=(c | ε)))) (?<!d){0,} \b \B)");
    assert_eq!(read(r"/^(?-m:^)$\A/gmu"), "R = (^line ^ line$ ^)");
}

#[test]
fn an_atomic_part_is_read_where_it_changes_nothing_or_repeats_one_class() {
    let read = |pattern: &str| crate::meaning(&format!("regex R = /{pattern}/"));
    for harmless in
        [r"(?>\d\d){1,2}\d", "(?>ab|a.)b", "a++b", "(?:ab)++c", r"(?>-?\d+(?:\.\d+)?) x?", "(?>a+b*)$", "(?=a++)a"]
    {
        assert_eq!(read(harmless), read(&harmless.replace("(?>", "(").replace("++", "+")), "{harmless}");
    }
    assert_eq!(read("a++a(?>[ab]{1,2})b?(a|b)?+a"), "R = (a{1,}+ a [ab]{1,2}+ b{0,1} (a | b){0,1}+ a)");
    assert_eq!(read(r"(?:a*+)+a++\b"), r"R = (a{0,}+{1,} a{1,}+ \b)");
    for refused in
        ["(?>a|ab)c", "(?:ab)++a", "(?>a+?)b", "(?>|a)b", "(?>a+b?)b", r"(?>(?:ab)+\b)c", "(?<=(?:ab)?+)c", "(?>ab?)*b"]
    {
        let report = crate::show::report(&format!("regex R = /{refused}/"));
        assert!(report.contains("broken") && report.contains("plainly changes nothing"), "{report}");
    }
}
