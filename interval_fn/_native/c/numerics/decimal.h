/* Everyday decimals, read and written with directed rounding. _operations/text/ has the whole grammar. */
#pragma once

#include "estimate.h"

INLINE bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Appends the digits at the cursor to `*number`, and counts them. UINT64_MAX means too many. */
INLINE int read_digits(const char **cursor, uint64_t *number)
{
    int count = 0;
    for (; is_digit(**cursor) && count < 99; count++, ++*cursor)
        *number = *number < 100000000000000000 ? *number * 10 + (uint64_t)(**cursor - '0') : UINT64_MAX;
    return count;
}

/* Both roundings of x 10^tens, for a normalised x > 0 and |tens| <= 44. */
INLINE Interval times_power_of_ten(Double2 x, int tens)
{
    int size = tens < 0 ? -tens : tens;
    if (x.lo == 0 && size <= 22)
        return tens < 0 ? div_at(x.hi, TENS[size])
                        : (Interval){mul_down(x.hi, TENS[size]), mul_up(x.hi, TENS[size])};
    Double2 power = two_product(TENS[size / 2], TENS[size - size / 2]);
    Double2 value = tens < 0 ? dd_div(x, power) : dd_mul(x, power);
    return decide(value, 0x1p-98 * value.hi);
}

/* -?digits[.digits][e[+-]digits], with up to 18 significant digits. The text ends in a null. */
LOCAL Interval read_decimal(const char **cursor)
{
    bool negative = **cursor == '-';
    *cursor += negative;
    uint64_t digits = 0, exponent = 0;
    int tens = 0;
    if (!read_digits(cursor, &digits))
        return UNKNOWN;
    if (**cursor == '.') {
        ++*cursor;
        tens = -read_digits(cursor, &digits);
    }
    if (**cursor == 'e' || **cursor == 'E') {
        char sign = *++*cursor;
        *cursor += sign == '-' || sign == '+';
        if (!read_digits(cursor, &exponent) || exponent > 999)
            return UNKNOWN;
        tens += sign == '-' ? -(int)exponent : (int)exponent;
    }
    if (digits == UINT64_MAX || tens < -44 || tens > 44)
        return UNKNOWN;
    Double2 whole = two_sum((double)(digits & ~2047ULL), (double)(digits & 2047));
    Interval size = digits ? times_power_of_ten(whole, tens) : point(0);
    return negative ? negated(size) : size;
}

/* x > 0 as six digits times 10^(*exponent - 5), rounded up or down. 0 for no answer. */
INLINE int six_digits(double x, bool up, int *exponent)
{
    *exponent = (int)floor(exponent_of(x) * (1233.0 / 4096)) - 1; /* From one to three too low. */
    if (*exponent < -39 || *exponent > 44)
        return 0;
    Interval count;
    do
        count = times_power_of_ten(dd(x), 5 - ++*exponent);
    while (count.low >= 1e6);
    if (!(count.low >= 1e5))
        return 0;
    /* Whole numbers are doubles, so rounding twice in one direction is as good as once. */
    int digits = (int)(up ? ceil(count.high) : floor(count.low));
    *exponent += digits == 1000000;
    return digits == 1000000 ? 100000 : digits;
}

LOCAL bool write_decimal(double x, bool up, char **cursor)
{
    char *end = *cursor, figures[6];
    if (!(to_bits(x) << 1)) {
        *(*cursor)++ = '0';
        return true;
    }
    int exponent, digits = six_digits(fabs(x), up == (x > 0), &exponent), count = 6;
    if (!digits)
        return false;
    for (int i = 5; i >= 0; i--, digits /= 10)
        figures[i] = (char)('0' + digits % 10);
    while (figures[count - 1] == '0')
        count--;
    if (x < 0)
        *end++ = '-';
    bool fixed = exponent >= -4 && exponent < 6;
    int units = fixed ? exponent : 0; /* The place among the figures of the last before the point. */
    for (int i = units < 0 ? units : 0; i < count || i <= units; i++) {
        if (i == units + 1)
            *end++ = '.';
        *end++ = i < 0 ? '0' : figures[i];
    }
    if (!fixed) {
        int size = exponent < 0 ? -exponent : exponent;
        memcpy(
            end,
            (char[]){'e', exponent < 0 ? '-' : '+', (char)('0' + size / 10), (char)('0' + size % 10)},
            4);
        end += 4;
    }
    *cursor = end;
    return true;
}
