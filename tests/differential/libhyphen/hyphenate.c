/* Prints a line of libhyphen's breaks for each word on standard input. The argument is the file of
 * patterns, and the words are in its encoding.
 *
 * A break is `START,CUT,TEXT`: from the letter START on, CUT letters give way to TEXT, which has `=`
 * at the break. libhyphen can mark the word itself, but then drops a break after a replacement. */

#include <stdio.h>
#include <string.h>

#include <hyphen.h>

enum { MAX_WORD = 256 };

int main(int argc, char **argv) {
    HyphenDict *dict = argc == 2 ? hnj_hyphen_load(argv[1]) : NULL;
    if (!dict) {
        fputs("cannot read the patterns\n", stderr);
        return 1;
    }
    char word[MAX_WORD];
    while (fgets(word, sizeof word, stdin)) {
        int length = (int)strcspn(word, "\n");
        word[length] = '\0';
        char levels[MAX_WORD + 5] = "";
        /* libhyphen allocates these where a break changes the spelling. They go with the process. */
        char **replacements = NULL;
        int *positions = NULL;
        int *cuts = NULL;
        if (hnj_hyphen_hyphenate2(dict, word, length, levels, NULL, &replacements, &positions, &cuts)) {
            fprintf(stderr, "cannot hyphenate %s\n", word);
            return 1;
        }
        int letters = 0;
        for (int at = 0; at < length; at++) {
            int continues_letter = dict->utf8 && (word[at] & 0xC0) == 0x80;
            letters += !continues_letter;
        }
        /* A level belongs to the gap after its letter. */
        for (int at = 0; at < letters; at++) {
            if (levels[at] % 2 == 0) {
                continue;
            }
            if (replacements && replacements[at]) {
                printf("%d,%d,%s ", at + 1 - positions[at], cuts[at], replacements[at]);
            } else {
                printf("%d,0,= ", at + 1);
            }
        }
        putchar('\n');
    }
    return 0;
}
