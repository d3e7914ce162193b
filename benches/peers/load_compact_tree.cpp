// Loads Newick files with CompactTree, keeps them all, and prints their sizes.
// run.py fetches the header, which is under the GPL and so not part of this repository.

#include <cstdio>
#include <cstdlib>

#include "compact_tree.h"

int main(int argc, char** argv) {
    for (int file = 1; file < argc; ++file) {
        // Never freed: the time to load is what is compared, not the time to tear down.
        const auto* tree = new compact_tree(argv[file]);
        std::printf("%zu\n", tree->get_num_nodes());
    }
    return EXIT_SUCCESS;
}
