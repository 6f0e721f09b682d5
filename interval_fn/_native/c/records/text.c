/* Twins for reading and printing plain decimals. */
#include "../binding/core.h"
#include "../targets/portable.h"

static const char *const suffixes[] = {"", "_trv", "_def", "_dac", "_com"};

/* parse and of_string */
static PyObject *parse(CALL_PARAMETERS)
{
    const Twin *self = (const Twin *)callable;
    if (!has_arguments(1, count, keywords) || !PyUnicode_CheckExact(args[0]) || !PyUnicode_IS_ASCII(args[0]))
        return hand_over(CALL_ARGUMENTS);
    Py_ssize_t length;
    const char *text = PyUnicode_AsUTF8AndSize(args[0], &length);
    if (!text)
        return NULL;
    int decoration = COM;
    for (int level = TRV; self->flavour == DECORATED && length > 4 && level <= COM; level++)
        if (!memcmp(text + length - 4, suffixes[level], 4)) {
            decoration = level;
            length -= 4;
            break;
        }
    Interval a;
    bool read;
    SHIELDED(read = read_plain(text, (size_t)length, &a));
    return read ? new_made(self, a, decoration) : hand_over(CALL_ARGUMENTS);
}

INLINE PyObject *print(bool is_plain, CALL_PARAMETERS)
{
    bool decorated = ((const Twin *)callable)->flavour == DECORATED;
    int decoration = decorated ? COM : ILL;
    char text[64];
    size_t length = 0;
    Interval a;
    if (is_plain && (decorated ? read_decorated(args[0], &a, &decoration) : read_interval(args[0], &a)))
        SHIELDED(length = write_plain(a, text));
    if (!length)
        return hand_over(CALL_ARGUMENTS);
    memcpy(text + length, suffixes[decoration], 4 * decorated);
    return PyUnicode_FromStringAndSize(text, (Py_ssize_t)length + 4 * decorated);
}

/* str, and to_string and to_text with no format */
static PyObject *str(CALL_PARAMETERS) { return print(has_arguments(1, count, keywords), CALL_ARGUMENTS); }

static PyObject *format(CALL_PARAMETERS)
{
    return print(has_arguments(2, count, keywords) && PyUnicode_CheckExact(args[1]) &&
                     !PyUnicode_GetLength(args[1]),
                 CALL_ARGUMENTS);
}

const Special text_calls[] = {{"parse", parse}, {"of_string", parse}, {"str", str}, {"format", format}, {0}};
