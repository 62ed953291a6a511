#!/bin/sh
# Usage: run.sh TARGET [SECONDS [LIBFUZZER_OPTION…]]
set -eu

target=$1
seconds=${2:-600}
shift $(($# < 2 ? 1 : 2))
cd "$(dirname "$0")"

corpus=corpus/$target
mkdir -p "$corpus"
case $target in
jflap) dictionary=jflap && cp seeds/*.jff "$corpus" ;;
dot) dictionary="dot" && cp seeds/*.dot "$corpus" ;;
mata) dictionary=mata && cp seeds/*.mata "$corpus" ;;
*)
    dictionary=fa
    # Whole files, and their paragraphs, which run faster and mix better.
    find ../../examples ../compat ../../grammar/tests -name '*.fa' -exec cp {} "$corpus" \; -exec cat {} + |
        awk -v corpus="$corpus" 'BEGIN { RS = "" } { file = corpus "/part-" NR; print > file; close(file) }'
    # Each description and proof of the coursework, under its alphabet.
    awk -F '\t' -v corpus="$corpus" 'FNR > 1 {
        file = corpus "/exercise-" NR
        print "alphabet {[" $1 "]}\nassert " $2 " is not regular" (FILENAME ~ /proofs/ ? " by " $3 : "") > file
        close(file)
    }' ../coursework/*.tsv
    ;;
esac

# The crates have no unsafe code, so a sanitizer would add little, and without one the stable toolchain will do.
exec cargo fuzz run --fuzz-dir . --sanitizer none --codegen-units 16 "$target" "$corpus" -- \
    -dict="dictionaries/$dictionary.dict" -max_total_time="$seconds" -max_len=1500 -timeout=10 -print_final_stats=1 "$@"
