// Times OpenFst's determinization and minimization of an AT&T file. `measure.py` describes what a worker prints.
#include <fst/determinize.h>
#include <fst/minimize.h>
#include <fst/script/compile-impl.h>

#include <cstdio>
#include <ctime>
#include <fstream>
#include <string>

static double now() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    fst::StdVectorFst automaton;
    {
        std::ifstream text(argv[2]);
        fst::FstCompiler<fst::StdArc> reader(text, argv[2], nullptr, nullptr, nullptr, false, false, false, true);
        automaton = reader.Fst();
    }
    double loaded = now();
    std::printf("loaded %f\n", loaded);
    std::fflush(stdout);
    if (std::string(argv[1]) == "determinize") {
        fst::StdVectorFst deterministic;
        fst::Determinize(automaton, &deterministic);
        automaton = deterministic;
    }
    fst::Minimize(&automaton);
    std::printf("answer %d %f\n", automaton.NumStates(), now() - loaded);
    return 0;
}
