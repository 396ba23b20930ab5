#include <railconv/number.h>

#include <inttypes.h>
#include <string.h>

/* Holds the product of two 64-bit numbers, and the sum of two such products. */
__extension__ typedef __int128 wide;

enum { MOST_DIGITS = 18, MOST_DECIMALS = 12 };

static const rc_number invalid = {0, 0};

static rc_number reduce(wide numerator, wide denominator)
{
    if (denominator == 0) {
        return invalid;
    }
    if (denominator < 0) {
        numerator = -numerator;
        denominator = -denominator;
    }
    if (denominator != 1) {
        wide divisor = denominator;
        for (wide rest = numerator < 0 ? -numerator : numerator; rest != 0;) {
            wide next = divisor % rest;
            divisor = rest;
            rest = next;
        }
        numerator /= divisor;
        denominator /= divisor;
    }
    if (numerator > INT64_MAX || numerator < -INT64_MAX || denominator > INT64_MAX) {
        return invalid;
    }
    return (rc_number){(int64_t)numerator, (int64_t)denominator};
}

rc_number rc_number_add(rc_number a, rc_number b)
{
    return reduce((wide)a.numerator * b.denominator + (wide)b.numerator * a.denominator,
                  (wide)a.denominator * b.denominator);
}

rc_number rc_number_subtract(rc_number a, rc_number b)
{
    return reduce((wide)a.numerator * b.denominator - (wide)b.numerator * a.denominator,
                  (wide)a.denominator * b.denominator);
}

rc_number rc_number_multiply(rc_number a, rc_number b)
{
    return reduce((wide)a.numerator * b.numerator, (wide)a.denominator * b.denominator);
}

rc_number rc_number_divide(rc_number a, rc_number b)
{
    if (!rc_number_is_valid(b)) {
        return invalid;
    }
    return reduce((wide)a.numerator * b.denominator, (wide)a.denominator * b.numerator);
}

int rc_number_compare(rc_number a, rc_number b)
{
    wide left = (wide)a.numerator * b.denominator;
    wide right = (wide)b.numerator * a.denominator;
    return (left > right) - (left < right);
}

bool rc_number_holds(rc_number a, rc_relation relation, rc_number b)
{
    if (!rc_number_is_valid(a) || !rc_number_is_valid(b)) {
        return false;
    }
    int order = rc_number_compare(a, b);
    if (order == 0) {
        return relation != RC_LESS && relation != RC_GREATER;
    }
    return order < 0 ? relation < RC_EQUAL : relation > RC_EQUAL;
}

const char *rc_relation_symbol(rc_relation relation)
{
    static const char *const symbols[] = {"<", "<=", "=", ">=", ">"};
    return symbols[relation];
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t\n");
}

/* Reads digits with a point among them or none. Returns where they end, or NULL if none stand. */
static const char *read_digits(const char *at, rc_number *number)
{
    const char *start = at;
    *number = rc_number_of(0);
    for (; is_digit(*at); at++) {
        *number = rc_number_multiply(*number, rc_number_of(10));
        *number = rc_number_add(*number, rc_number_of(*at - '0'));
    }
    if (*at != '.') {
        return at == start ? NULL : at;
    }
    rc_number weight = rc_number_of(1);
    for (at++; is_digit(*at); at++) {
        weight = rc_number_divide(weight, rc_number_of(10));
        if (*at != '0') {
            *number = rc_number_add(*number, rc_number_multiply(weight, rc_number_of(*at - '0')));
        }
    }
    return at == start + 1 ? NULL : at;
}

static const char *read_exponent(const char *at, rc_number *number)
{
    rc_number factor = *at == '-' ? (rc_number){1, 10} : rc_number_of(10);
    at += *at == '-' || *at == '+';
    if (!is_digit(*at)) {
        return NULL;
    }
    int exponent = 0;
    for (; is_digit(*at); at++) {
        exponent = exponent > 4 * MOST_DIGITS ? exponent : exponent * 10 + (*at - '0');
    }
    for (; exponent > 0; exponent--) {
        *number = rc_number_multiply(*number, factor);
    }
    return at;
}

static const char *read_decimal(const char *at, rc_number *number)
{
    at = read_digits(skip_blanks(at), number);
    if (at && (*at == 'e' || *at == 'E')) {
        at = read_exponent(at + 1, number);
    }
    return at ? skip_blanks(at) : NULL;
}

const char *rc_number_parse(const char *text, rc_number *number)
{
    const char *at = skip_blanks(text);
    rc_number sign = rc_number_of(*at == '-' ? -1 : 1);
    rc_number top = invalid;
    rc_number bottom = rc_number_of(1);
    at = read_decimal(at + (*at == '-' || *at == '+'), &top);
    if (at && *at == '/') {
        at = read_decimal(at + 1, &bottom);
    }
    *number = invalid;
    if (at && at[0] == ',' && is_digit(at[1])) {
        return "has a comma; write decimals with a point, and thousands without a mark";
    }
    if (!at || *at != '\0') {
        return "is not a number";
    }
    if (rc_number_is_valid(bottom) && bottom.numerator == 0) {
        return "divides by zero";
    }
    *number = rc_number_multiply(sign, rc_number_divide(top, bottom));
    return rc_number_is_valid(*number) ? NULL : "has too many digits; the limit is 18";
}

const char *rc_number_format(rc_arena *arena, rc_number number)
{
    if (!rc_number_is_valid(number)) {
        return "?";
    }
    if (number.denominator == 1) {
        return rc_arena_format(arena, "%" PRId64, number.numerator);
    }
    int64_t size = number.numerator < 0 ? -number.numerator : number.numerator;
    int64_t power = 1;
    for (int decimals = 1; decimals <= MOST_DECIMALS; decimals++) {
        power *= 10;
        if (power % number.denominator == 0) {
            return rc_arena_format(arena, "%s%" PRId64 ".%0*" PRId64,
                                   number.numerator < 0 ? "-" : "", size / number.denominator,
                                   decimals,
                                   size % number.denominator * (power / number.denominator));
        }
    }
    return rc_arena_format(arena, "%" PRId64 "/%" PRId64, number.numerator, number.denominator);
}
