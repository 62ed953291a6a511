/* Times foma's determinization and minimization of an AT&T file. `measure.py` describes what a worker prints. */
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

#include <fomalib.h>

static double now(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
    struct fsm *net = argc == 3 ? read_att(argv[2]) : NULL;
    if (!net) return 2;
    double loaded = now();
    printf("loaded %f\n", loaded);
    fflush(stdout);
    /* This determinizes first, unless the reader found the automaton deterministic. */
    net = fsm_minimize(net);
    double seconds = now() - loaded;
    fsm_count(net);
    printf("answer %d %f\n", net->statecount, seconds);
    return 0;
}
