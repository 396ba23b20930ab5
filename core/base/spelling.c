#include <railconv/text.h>

#include <string.h>

enum { LONGEST_WORD = 96 };

static int fold(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Counts the insertions, deletions, changes and swaps of neighbours from a to b, case aside. */
static size_t distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t rows[3][LONGEST_WORD + 1];
    for (size_t j = 0; j <= b_length; j++) {
        rows[0][j] = j;
    }
    for (size_t i = 1; i <= a_length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b_length; j++) {
            size_t change = above[j - 1] + (fold(a[i - 1]) != fold(b[j - 1]));
            row[j] = least(change, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1])) {
                row[j] = least(row[j], rows[(i - 2) % 3][j - 2] + 1);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

const char *rc_nearest_word(const char *word, const char *const *candidates, size_t count)
{
    size_t length = strlen(word);
    const char *nearest = NULL;
    size_t limit = 2 + length / 3; /* the least distance that is too far */
    for (size_t i = 0; i < count && length <= LONGEST_WORD; i++) {
        size_t other = candidates[i] ? strlen(candidates[i]) : SIZE_MAX;
        if (other > LONGEST_WORD || other >= length + limit || length >= other + limit) {
            continue;
        }
        size_t found = distance(word, length, candidates[i], other);
        bool shares_a_letter = found < length || found < other;
        if (found < limit && shares_a_letter) {
            limit = found;
            nearest = candidates[i];
        }
    }
    return nearest;
}
