/* A recorded function, and the passes over it. _programs/passes.py has their twins, explained. */
#pragma once

#include "../numerics/operation.h"

/* An operand lies in `run` of these arguments: 0 and 1 are the operands, and 2 is the result. */
typedef struct {
    Run run;
    int arguments[3];
} Reverse;

/* The operations that some pass treats in a way of its own. */
typedef enum {
    OTHER, ADDITION, SUBTRACTION, PRODUCT, SQUARE, QUOTIENT, WHOLE_POWER,
    AT_MOST, SAME, NEGATION, BOTH, WHERE, CHAIN, AFTER, GUARD,
} Form;

typedef struct {
    const Operation *operation; /* Null if only Python has it. */
    Form form;
    Reverse reverses[2];
} Kind;

typedef struct {
    const Kind *kind;
    Run run; /* Null if Python must run it. */
    Form form;
    int slot, operands[3]; /* The last operand is repeated to fill the three. */
    bool is_lenient;
} Step;

/* The partial derivative of a slot by one of its operands is in the slot `partial`, or is 1 or -1. */
enum { PLUS = -1, MINUS = -2 };
typedef struct {
    int slot, operand, partial;
} Edge;

/* A pass gives FAILED if Python has raised an error, from `ask` or from a signal's handler. */
#define FAILED UNDECIDED

typedef struct Program {
    int inputs, slots, outputs, edge_count;
    int body, step_count; /* The function is the first `body` steps, and the rest are partials. */
    bool is_traced; /* A step's status passes to those that use it, rather than to the function. */
    Step *steps;
    Edge *edges;
    int *output_slots;
    /* For each slot. Those of the constants never change. */
    Interval *values, *adjoints;
    unsigned char *outcomes, *statuses; /* A step's own; and if traced, with its operands'. */
    unsigned char *is_constant, *is_narrowed, *is_needed; /* The last two are a pass's notes. */
    void *owner;
    Outcome (*ask)(struct Program *program, const Step *step, Interval *out);
    bool (*is_interrupted)(void);
} Program;

typedef enum { NOT_PROVED, AT_MOST_ONE, EXACTLY_ONE } Proof;

typedef struct {
    int count;
    const int *sides, *equations;
    void *space; /* NEWTON_SPACE(count) bytes. */
    Proof proof;
    double *scores; /* It is left null if the slopes cannot tell. */
} Newton;

#define NEWTON_SPACE(n) (((size_t)(n) * (size_t)(n) * 3 + (size_t)(n) * 5) * sizeof(Interval))

/* A paving's work on one box of at most MOST_PAVED_SIDES sides. */
enum { MOST_PAVED_SIDES = 16 };
typedef struct {
    double widths[MOST_PAVED_SIDES];
    Interval *at_centre; /* Room for each slot. */
    /* What the pass leaves. The condition holds on `box` outside the interior of `rest`. */
    Interval box[MOST_PAVED_SIDES], rest[MOST_PAVED_SIDES];
    int side; /* Where to `cut` the rest; or NARROW or STUCK. */
    double cut;
} Separation;
enum { NARROW = -1, STUCK = -2 };

/* Bytes for the series of one slot. */
#define TAYLOR_SPACE(order) (((size_t)(order) + 1) * 2 * sizeof(double) + sizeof(double))
enum { HIGHEST_ORDER = 64 };

/* Each starts from the inputs in `values`. EMPTY means that no point of the box qualifies. */
typedef struct Passes {
    Outcome (*forward)(Program *program, int steps);
    void (*row)(Program *program, int output); /* It leaves the gradient in `adjoints`. */
    bool (*is_differentiable)(Program *program, int output); /* After a pass that gave SMOOTH. */
    Outcome (*contract)(Program *program, const Interval *targets);
    Outcome (*newton)(Program *program, Newton *newton);
    Outcome (*taylor)(Program *program, Interval radius, int order, void *space, Interval *out);
    Outcome (*separate)(Program *program, Separation *work); /* SMOOTH if there is no rest. */
    Run quick_power;
} Passes;
