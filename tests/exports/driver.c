/*
 * Runs glob_set.h on commands from standard input, and prints a line for each. A command is a
 * letter, a length of 32 bits and that many bytes, which get an allocation of just their size so
 * that the sanitizers see any stray read.
 *
 *   B  opens the bytes as a block, and prints the status
 *   8  matches them as UTF-8, and prints the verdict and the rules
 *   W  the same, as UTF-16 in the machine's byte order
 */
#include <stdio.h>
#include <stdlib.h>

#include "glob_set.h"

static void match(const glob_set *set, int command, const void *path, size_t size) {
    enum { CAPACITY = 3 };
    uint32_t ids[CAPACITY], first = 0;
    size_t count;
    printf("%d", command == '8' ? glob_set_is_match_utf8(set, path, size)
                                : glob_set_is_match_utf16(set, path, size / 2));
    do {
        count = command == '8' ? glob_set_rules_utf8(set, path, size, first, ids, CAPACITY)
                               : glob_set_rules_utf16(set, path, size / 2, first, ids, CAPACITY);
        for (size_t index = 0; index < count; index++) {
            printf(" %s%lu", glob_set_is_exclusion(set, ids[index]) ? "!" : "", (unsigned long)ids[index]);
            first = ids[index] + 1;
        }
    } while (count == CAPACITY);
    printf("\n");
}

int main(void) {
    glob_set set;
    void *block = NULL;
    uint32_t size;
    int command;
    glob_set_open(&set, NULL, 0);
    while ((command = getchar()) != EOF && fread(&size, sizeof size, 1, stdin) == 1) {
        /* A block goes at an odd address. */
        const size_t offset = command == 'B';
        unsigned char *bytes = malloc(offset + size);
        if (size > 0 && fread(bytes + offset, size, 1, stdin) != 1) return 1;
        if (command == 'B') {
            free(block);
            block = bytes;
            printf("%d\n", (int)glob_set_open(&set, bytes + offset, size));
        } else {
            match(&set, command, bytes, size);
            free(bytes);
        }
    }
    free(block);
    return 0;
}
