//! A parsed file as text without spans, so that two files that mean the same compare equal.

use fa_grammar::syntax::*;
use fa_grammar::{Span, spell};

/// One line for each item, then each problem with its fixes applied.
pub(crate) fn report(text: &str) -> String {
    let file = SourceFile::parse(text);
    let mut lines = items(&file);
    for problem in &file.problems {
        lines.push(format!("{:?} at {:?}: {}", problem.kind, &text[problem.span], problem.message));
        lines.extend(problem.fixes.iter().map(|fix| format!("  {} => {}", fix.title, changed_line(text, fix))));
    }
    lines.join("\n") + "\n"
}

pub(crate) fn apply(text: &str, edits: &[(Span, String)]) -> String {
    let (mut text, mut edits) = (text.to_owned(), edits.to_vec());
    edits.sort();
    for (span, new) in edits.iter().rev() {
        text.replace_range(span.range(), new);
    }
    text
}

fn changed_line(text: &str, fix: &Rewrite) -> String {
    let line = text[..fix.edits[0].0.start as usize].matches('\n').count();
    apply(text, &fix.edits).lines().nth(line).unwrap_or_default().trim().to_owned()
}

pub(crate) fn items(file: &SourceFile) -> Vec<String> {
    let show = Show(file);
    file.items.iter().map(|item| format!("{}{}", if item.broken { "broken " } else { "" }, show.item(item))).collect()
}

fn join<T>(members: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    members.iter().map(show).collect::<Vec<_>>().join(separator)
}

pub(crate) struct Show<'f>(pub(crate) &'f SourceFile);

impl Show<'_> {
    fn name(&self, name: &Name) -> String {
        spell::name(&self.0.names[name.id]).into_owned()
    }

    fn names(&self, names: &[Name]) -> String {
        join(names, ",", |name| self.name(name))
    }

    fn item(&self, item: &Item) -> String {
        match &item.kind {
            ItemKind::Alphabet(alphabet) => self.alphabet(alphabet),
            ItemKind::Import(import) => format!("import {} as {}", spell::word(&import.path), self.name(&import.alias)),
            ItemKind::Definition(definition) => {
                format!("{} = {}", self.name(&definition.name), self.body(&definition.body))
            }
            ItemKind::Claim(claim) => format!("assert {}", self.claim(claim)),
            ItemKind::Error => "error".to_owned(),
            other => panic!("{other:?}"),
        }
    }

    fn alphabet(&self, alphabet: &Alphabet) -> String {
        let entries = join(&alphabet.entries, ",", |entry| match entry {
            AlphabetEntry::Symbol(name) => self.name(name),
            AlphabetEntry::Class(_, class) => spell::class(&class.ranges, class.negated),
            AlphabetEntry::Ascii(_) => "ascii".to_owned(),
            AlphabetEntry::Unicode(_) => "unicode".to_owned(),
        });
        format!("alphabet {entries}")
    }

    fn body(&self, body: &Body) -> String {
        match body {
            Body::Regex(id) | Body::Let(id) | Body::Proof(id) => self.expr(*id),
            Body::Automaton(automaton) => {
                format!("{:?} {{{}}}", automaton.kind, join(&automaton.statements, "; ", |line| self.statement(line)))
            }
            Body::Grammar(grammar) => {
                let alphabets = join(&grammar.alphabets, "", |alphabet| self.alphabet(alphabet) + "; ");
                format!("Grammar {{{alphabets}{}}}", join(&grammar.rules, "; ", |rule| self.rule(rule)))
            }
            other => panic!("{other:?}"),
        }
    }

    fn rule(&self, rule: &Rule) -> String {
        let part = |part: &RulePart| match part {
            RulePart::Variable(name) => format!("@{}", self.name(name)),
            RulePart::Terminal(id) => self.expr(*id),
        };
        let alternative = |alternative: &Alternative| format!("({})", join(&alternative.parts, " ", part));
        format!("{} -> {}", self.name(&rule.variable), join(&rule.alternatives, " ", alternative))
    }

    fn statement(&self, statement: &Statement) -> String {
        match statement {
            Statement::Alphabet(alphabet) => self.alphabet(alphabet),
            Statement::States(list) => format!("states {}", self.names(&list.states)),
            Statement::Start(list) => format!("start {}", self.names(&list.states)),
            Statement::Accept(list) => format!("accept {}", self.names(&list.states)),
            Statement::Transition(Transition { sources, labels, targets, .. }) => {
                format!("{} {} -> {}", self.names(sources), self.labels(labels), self.names(targets))
            }
            Statement::Table(table) => {
                let row = |row: &Row| {
                    let (start, accept) = (row.start.map_or("", |_| "->"), row.accept.map_or("", |_| "*"));
                    let cells = join(&row.cells, "|", |cell| self.names(&cell.members));
                    format!(" / {start}{accept}{}|{cells}", self.name(&row.state))
                };
                let columns = join(&table.columns, "|", |column| self.labels(&column.members));
                format!("table {columns}{}", join(&table.rows, "", row))
            }
        }
    }

    fn labels(&self, labels: &[Label]) -> String {
        join(labels, ",", |label| match label.kind {
            LabelKind::Symbol { id, .. } => spell::name(&self.0.names[id]).into_owned(),
            LabelKind::Any => "Σ".to_owned(),
            LabelKind::Else => "else".to_owned(),
            LabelKind::Epsilon => "ε".to_owned(),
            LabelKind::Expr(id) => self.expr(id),
        })
    }

    fn word(&self, word: &Word) -> String {
        let letters = join(&word.letters, " ", |letter| match letter {
            Letter::Char(_, c) => spell::name(&c.to_string()).into_owned(),
            Letter::Symbol(name) => self.name(name),
        });
        format!("({letters})")
    }

    fn claim(&self, claim: &Claim) -> String {
        match claim {
            Claim::Compare { left, comparison, right, .. } => {
                format!("{} {comparison:?} {}", self.expr(*left), self.expr(*right))
            }
            Claim::Membership { subject, accepts, words, .. } => {
                let verb = if *accepts { "accepts" } else { "rejects" };
                format!("{} {verb} {}", self.expr(*subject), join(words, " ", |word| self.word(word)))
            }
            Claim::Property { subject, negated, property, .. } => {
                format!("{} is {}{property:?}", self.expr(*subject), if *negated { "not " } else { "" })
            }
            Claim::StateCount { subject, comparison, count, .. } => {
                format!("states of {} {comparison:?} {count}", self.expr(*subject))
            }
            Claim::PumpingLength { subject, comparison, count, .. } => {
                format!("pumping_length({}) {comparison:?} {count}", self.expr(*subject))
            }
            Claim::Construction { subject, construction, source, .. } => {
                format!("{} is {} of {}", self.expr(*subject), construction.as_str(), self.expr(*source))
            }
            Claim::Irregular { subject, proof, .. } => {
                format!("{} is not regular by {}", self.expr(*subject), self.expr(*proof))
            }
            Claim::Error => "error".to_owned(),
            other => panic!("{other:?}"),
        }
    }

    pub(crate) fn expr(&self, id: ExprId) -> String {
        let chain = |operands: &[ExprId], operator| format!("({})", join(operands, operator, |id| self.expr(*id)));
        match &self.0[id].kind {
            ExprKind::Name(name) => self.name(name),
            ExprKind::Member { module, name } => format!("{}.{}", self.name(module), self.name(name)),
            ExprKind::Symbol(name) => format!("<{}>", self.name(name)),
            ExprKind::Char(c) => spell::textbook_symbol(&c.to_string()),
            ExprKind::Word(chars) => spell::word(&chars.iter().map(|&(_, c)| c).collect::<String>()),
            ExprKind::Class(class) => spell::class(&class.ranges, class.negated),
            ExprKind::Epsilon => "ε".to_owned(),
            ExprKind::Empty => "∅".to_owned(),
            ExprKind::Any => "Σ".to_owned(),
            ExprKind::StartAnchor => "^".to_owned(),
            ExprKind::EndAnchor => "$".to_owned(),
            ExprKind::Literal { inner, .. } | ExprKind::Group(inner) => self.expr(*inner),
            ExprKind::Union(operands) => chain(operands, " | "),
            ExprKind::Intersection(operands) => chain(operands, " & "),
            ExprKind::Difference(operands) => chain(operands, " - "),
            ExprKind::Concat(operands) => chain(operands, " "),
            ExprKind::Complement(inner) => format!("~({})", self.expr(*inner)),
            ExprKind::Repeat { inner, min, max } => {
                format!("{}{{{min},{}}}", self.expr(*inner), max.map(|max| max.to_string()).unwrap_or_default())
            }
            ExprKind::Call(call) => {
                let images =
                    join(&call.images, "", |(name, word)| format!(", {} -> {}", self.name(name), self.word(word)));
                format!("{}[{}{images}]", self.name(&call.function), join(&call.arguments, ", ", |id| self.expr(*id)))
            }
            ExprKind::LineStart => "^line".to_owned(),
            ExprKind::LineEnd => "line$".to_owned(),
            ExprKind::Boundary { negated } => if *negated { r"\B" } else { r"\b" }.to_owned(),
            ExprKind::Look(look) => {
                format!(
                    "(?{}{}{})",
                    if look.is_behind { "<" } else { "" },
                    if look.negated { '!' } else { '=' },
                    self.expr(look.inner)
                )
            }
            ExprKind::Possessive { inner, min, max } => {
                format!("{}{{{min},{}}}+", self.expr(*inner), max.map(|max| max.to_string()).unwrap_or_default())
            }
            ExprKind::Description(own) => format!("{{{} | {}}}", self.expr(own.head), self.expr(own.condition)),
            ExprKind::Set(members) => format!("{{{}}}", join(members, ", ", |id| self.expr(*id))),
            ExprKind::Proof(proof) => match *proof {
                Proof::Pumping { word, times, .. } => format!(
                    "(pumping {})",
                    join(&[Some(word), times].into_iter().flatten().collect::<Vec<_>>(), " ", |id| self.expr(*id))
                ),
                Proof::Fooling { member, suffix, .. } => {
                    format!("(fooling {} {})", self.expr(member), self.expr(suffix))
                }
                other => panic!("{other:?}"),
            },
            ExprKind::State(name) => self.name(name),
            ExprKind::Term(term) => match (&**term, parts(term)) {
                (Term::Letters(run), _) => self.name(&run.name),
                (Term::Paren(inner), _) => self.expr(*inner),
                (_, (operator, operands)) => format!("({operator} {})", join(&operands, " ", |id| self.expr(*id))),
            },
            ExprKind::Error => "error".to_owned(),
            other => panic!("{other:?}"),
        }
    }
}

/// A term's operator, and its operands.
pub(crate) fn parts(term: &Term) -> (String, Vec<ExprId>) {
    fn chained<T: std::fmt::Debug>(first: ExprId, rest: &[(T, ExprId)]) -> (String, Vec<ExprId>) {
        (
            join(rest, "-", |next| format!("{:?}", next.0)),
            [first].into_iter().chain(rest.iter().map(|next| next.1)).collect(),
        )
    }
    let (operator, operands) = match term {
        Term::Letters(_) => ("", Vec::new()),
        Term::Row(all) => ("row", all.clone()),
        Term::Commas(all) => (",", all.clone()),
        Term::Call(phrase, all) | Term::Joined(phrase, all) => (phrase.as_str(), all.clone()),
        Term::Paren(inner) => ("", vec![*inner]),
        Term::Negative(inner) => ("-", vec![*inner]),
        Term::Not(inner) => ("not", vec![*inner]),
        Term::Power(base, exponent) => ("^", vec![*base, *exponent]),
        Term::Index(word, position) => ("at", vec![*word, *position]),
        Term::Bars(inner, counted) => ("bars", [*inner].into_iter().chain(*counted).collect()),
        Term::Relation(subject, verb, object) => (verb.as_str(), [*subject].into_iter().chain(*object).collect()),
        Term::Arithmetic(first, rest) => return chained(*first, rest),
        Term::Chain(first, rest) => return chained(*first, rest),
        Term::Quantified { quantifier, variables, domain, body, .. } => {
            let operator = format!("{}-{}", quantifier.as_str(), domain.map_or("value", |domain| domain.0.as_str()));
            return (operator, variables.iter().copied().chain(domain.map(|domain| domain.1)).chain([*body]).collect());
        }
        other => panic!("{other:?}"),
    };
    (operator.to_owned(), operands)
}

pub(crate) fn is_error(problem: &Problem) -> bool {
    !matches!(problem.kind, ProblemKind::AmbiguousWarning | ProblemKind::Fasta)
}
