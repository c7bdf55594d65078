/* The C interface of palstream, for C99 and later and for C++. It mirrors palstream.hpp, which says what each engine
 * does.
 *
 * No exception leaves these functions. One that fails changes neither its handle nor its output, unless it says so
 * here. A pointer may be null only where that is stated, and as the data of an empty input. A handle is used by one
 * thread at a time; separate handles share nothing. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* The version of these headers. palstream_version() gives that of the library, which may be later. */
#define PALSTREAM_VERSION "0.4.0"
#define PALSTREAM_VERSION_MAJOR 0
#define PALSTREAM_VERSION_MINOR 4
#define PALSTREAM_VERSION_PATCH 0
/* For #if: 1.2.3 gives 10203. */
#define PALSTREAM_VERSION_NUMBER \
    (PALSTREAM_VERSION_MAJOR * 10000 + PALSTREAM_VERSION_MINOR * 100 + PALSTREAM_VERSION_PATCH)

#pragma GCC visibility push(default)
#ifdef __cplusplus
extern "C" {
#endif

typedef enum palstream_status {
    PALSTREAM_OK = 0,
    PALSTREAM_NULL_POINTER = 1,
    PALSTREAM_BAD_OPTION = 2, /* the engine's options_check gives the cause */
    PALSTREAM_NO_MEMORY = 3,
    PALSTREAM_TOO_LONG = 4,            /* past max_length */
    PALSTREAM_STOPPED = 5,             /* by a callback */
    PALSTREAM_BAD_KERNEL = 6,          /* PALSTREAM_KERNEL names none that this processor has */
    PALSTREAM_NO_ENTROPY = 7,          /* the system has none to give: set a seed */
    PALSTREAM_DATA_CHANGED = 8,        /* while palstream_longest was reading it */
    PALSTREAM_TOO_MANY_ROWS = 9,       /* more than max_waiting had to wait; the finder is reset */
    PALSTREAM_BAD_STATE = 10,          /* a saved state cannot be restored; `restore` gives the cause */
    PALSTREAM_NO_ROOM = 11,            /* the buffer is smaller than the state */
    PALSTREAM_LAST_STATUS = 0x7FFFFFFF /* never returned: it leaves room in the type for later statuses */
} palstream_status;

/* With L the length of the longest palindrome: */
enum palstream_guarantee {
    PALSTREAM_MULTIPLICATIVE = 0, /* length >= L / (1 + epsilon) */
    PALSTREAM_ADDITIVE = 1,       /* length >= L - error */
    PALSTREAM_SHORT_ONLY = 2      /* L if L < exact_below, else exact_below or one more; no randomness */
};

/* White space is a symbol like any other. In DNA a line end breaks a palindrome, so remove those first. */
enum palstream_alphabet {
    PALSTREAM_BYTES = 0,   /* a symbol pairs with itself */
    PALSTREAM_LETTERS = 1, /* the same, ignoring ASCII case */
    PALSTREAM_DNA = 2      /* A pairs with T or U, C with G, in either case; anything else pairs with nothing */
};

/* Called only while a handle is created, restored or destroyed. With no `allocate`, the library uses the heap. */
typedef struct palstream_allocator {
    /* The alignment is a power of two, at most 64. Returns null on failure. */
    void* (*allocate)(void* context, size_t size, size_t alignment);
    /* May be null, for memory that is given back all at once. */
    void (*deallocate)(void* context, void* block, size_t size, size_t alignment);
    void* context;
} palstream_allocator;

/* Start from palstream_options_init. Later versions may add fields at the end, for which 0 is the default. */
typedef struct palstream_options {
    uint32_t size; /* of this struct, as the caller knows it */
    int guarantee; /* a palstream_guarantee */
    int alphabet;  /* a palstream_alphabet */
    int has_seed;
    double epsilon;
    uint64_t error;
    uint64_t exact_below;
    uint64_t max_length;
    uint64_t memory_limit;
    uint64_t seed; /* whoever knows it can craft an input that gets a wrong answer */
    palstream_allocator allocator;
} palstream_options;

/* A palindrome [start, start + length), with length <= L <= upper_bound, after `symbols` symbols. */
typedef struct palstream_result {
    uint64_t start;
    uint64_t length;
    uint64_t upper_bound;
    uint64_t symbols;
} palstream_result;

/* Callbacks return 0 to go on. Any other value ends the call with PALSTREAM_STOPPED. */
typedef int (*palstream_report)(void* context, const palstream_result* palindrome);
/* Writes `count` symbols, from the one at `offset` on. It must give the same symbols every time. */
typedef int (*palstream_read)(void* context, uint64_t offset, void* into, size_t count);
typedef int (*palstream_read_wide)(void* context, uint64_t offset, uint32_t* into, size_t count);

/* Sets the defaults. The macro passes the size that the caller was compiled with, so that any later library fills just
 * that much. The function of the same name, for other languages, always fills the fields of the first version. */
palstream_status palstream_options_init(palstream_options* options);
palstream_status palstream_options_init_sized(palstream_options* options, size_t size);
#define palstream_options_init(options) palstream_options_init_sized((options), sizeof(palstream_options))

/* Whether a scanner or a real-time finder takes these options. Writes the cause, or "", cut to `capacity` bytes with
 * the final 0. The message may be null if the capacity is 0. */
palstream_status palstream_options_check(const palstream_options* options, char* message, size_t capacity);

/* The most that a scanner or a real-time finder asks of the allocator, padding included. It does not apply
 * memory_limit. */
palstream_status palstream_memory_required(const palstream_options* options, size_t* bytes);

/* The same two for a maximal finder, whose window is raised to min_length. */
palstream_status palstream_maximal_options_check(const palstream_options* options, uint64_t min_length, char* message,
                                                 size_t capacity);
palstream_status palstream_maximal_memory_required(const palstream_options* options, uint64_t min_length,
                                                   size_t* bytes);

/* In every engine, a failed `create` sets the handle to null, and `destroy` takes null. */

typedef struct palstream_scanner palstream_scanner;
palstream_status palstream_scanner_create(const palstream_options* options, palstream_scanner** scanner);
palstream_status palstream_scanner_feed(palstream_scanner* scanner, const void* data, size_t size);
palstream_status palstream_scanner_feed_wide(palstream_scanner* scanner, const uint32_t* symbols, size_t count);
palstream_status palstream_scanner_result(const palstream_scanner* scanner, palstream_result* result);
palstream_status palstream_scanner_reset(palstream_scanner* scanner);
void palstream_scanner_destroy(palstream_scanner* scanner);

typedef struct palstream_realtime palstream_realtime;
palstream_status palstream_realtime_create(const palstream_options* options, palstream_realtime** realtime);
palstream_status palstream_realtime_push(palstream_realtime* realtime, uint32_t symbol);
palstream_status palstream_realtime_result(const palstream_realtime* realtime, palstream_result* result);
palstream_status palstream_realtime_reset(palstream_realtime* realtime);
void palstream_realtime_destroy(palstream_realtime* realtime);

/* Saving a stream. Keep a state private: it holds recent input and the secret base.
 *
 * `save` allocates nothing. It sets `size` to that of the state, which is at most palstream_memory_required. It does so
 * too if it returns PALSTREAM_NO_ROOM and writes no state, so a capacity of 0, with a null buffer, asks for the size.
 *
 * `restore` is like `create`, but of the options it uses only memory_limit and the allocator: the state has the rest.
 * It writes the cause of PALSTREAM_BAD_STATE, or "", as palstream_options_check does. */
palstream_status palstream_scanner_save(const palstream_scanner* scanner, void* into, size_t capacity, size_t* size);
palstream_status palstream_scanner_restore(const void* state, size_t size, const palstream_options* options,
                                           palstream_scanner** scanner, char* message, size_t capacity);
palstream_status palstream_realtime_save(const palstream_realtime* realtime, void* into, size_t capacity, size_t* size);
palstream_status palstream_realtime_restore(const void* state, size_t size, const palstream_options* options,
                                            palstream_realtime** realtime, char* message, size_t capacity);

/* When `report` stops a call, the finder is reset. The report must not use the finder. */
typedef struct palstream_maximal palstream_maximal;
palstream_status palstream_maximal_create(const palstream_options* options, uint64_t min_length,
                                          palstream_report report, void* context, palstream_maximal** maximal);
palstream_status palstream_maximal_feed(palstream_maximal* maximal, const void* data, size_t size);
palstream_status palstream_maximal_feed_wide(palstream_maximal* maximal, const uint32_t* symbols, size_t count);
palstream_status palstream_maximal_finish(palstream_maximal* maximal);
palstream_status palstream_maximal_reset(palstream_maximal* maximal);
void palstream_maximal_destroy(palstream_maximal* maximal);

/* Inverted repeats, as in repeats.hpp. */

enum palstream_pairing { PALSTREAM_COMPLEMENT = 0, PALSTREAM_WOBBLE = 1, PALSTREAM_IUPAC = 2, PALSTREAM_MIRROR = 3 };

/* For max_spacer and max_arm, whose defaults depend on whether there is an identity. */
#define PALSTREAM_DEFAULT UINT64_MAX

/* Start from palstream_repeats_options_init. It may grow as palstream_options does. */
typedef struct palstream_repeats_options {
    uint32_t size;
    int alphabet; /* a palstream_alphabet */
    int pairing;  /* a palstream_pairing */
    uint32_t mismatches;
    double identity; /* in per cent; 0 for a search with mismatches */
    uint64_t min_arm;
    uint64_t max_spacer;
    uint64_t max_arm;
    uint64_t max_length;
    uint64_t memory_limit;
    palstream_allocator allocator;
} palstream_repeats_options;

typedef struct palstream_repeat {
    uint64_t left_start;
    uint64_t left_end;
    uint64_t right_start;
    uint64_t right_end;
    uint64_t differences;
    int complete;
} palstream_repeat;

typedef struct palstream_given_up {
    uint64_t count;
    uint64_t first;
} palstream_given_up;

typedef int (*palstream_repeats_report)(void* context, const palstream_repeat* repeat);

palstream_status palstream_repeats_options_init_sized(palstream_repeats_options* options, size_t size);
#define palstream_repeats_options_init(options) \
    palstream_repeats_options_init_sized((options), sizeof(palstream_repeats_options))
palstream_status palstream_repeats_options_check(const palstream_repeats_options* options, char* message,
                                                 size_t capacity);
palstream_status palstream_repeats_memory_required(const palstream_repeats_options* options, size_t* bytes);

/* When `report` stops a call, the finder is reset. The report must not use the finder. */
typedef struct palstream_repeats palstream_repeats;
palstream_status palstream_repeats_create(const palstream_repeats_options* options, palstream_repeats_report report,
                                          void* context, palstream_repeats** repeats);
palstream_status palstream_repeats_feed(palstream_repeats* repeats, const void* data, size_t size);
palstream_status palstream_repeats_finish(palstream_repeats* repeats);
palstream_status palstream_repeats_reset(palstream_repeats* repeats);
/* The places that a search with an identity passed over, and a position in the first. See RepeatFinder::given_up. */
palstream_status palstream_repeats_given_up(const palstream_repeats* repeats, palstream_given_up* given_up);
void palstream_repeats_destroy(palstream_repeats* repeats);

/* The repeats of a whole record, read as a circle: see circular_repeats. `given_up` may be null. */
palstream_status palstream_circular_repeats(const palstream_repeats_options* options, const void* record, size_t size,
                                            palstream_repeats_report report, void* context,
                                            palstream_given_up* given_up);
/* Whether it takes these options for a record of so many symbols. Writes the cause as palstream_options_check does,
 * also that of PALSTREAM_TOO_LONG. */
palstream_status palstream_circular_options_check(const palstream_repeats_options* options, uint64_t symbols,
                                                  char* message, size_t capacity);
palstream_status palstream_circular_memory_required(const palstream_repeats_options* options, uint64_t symbols,
                                                    size_t* bytes);

/* Every repeat that reaches a score, as in scored.hpp. Each function is like its namesake for repeats. */

/* Start from palstream_scored_options_init. It may grow as palstream_options does. */
typedef struct palstream_scored_options {
    uint32_t size;
    int pairing; /* a palstream_pairing */
    uint64_t min_score;
    uint64_t span;
    uint64_t pair;     /* is added */
    uint64_t mismatch; /* is taken */
    uint64_t gap;      /* is taken for each base that is left out */
    uint64_t min_arm;
    uint64_t max_spacer; /* PALSTREAM_DEFAULT for any */
    uint64_t max_length;
    uint64_t memory_limit;
    palstream_allocator allocator;
} palstream_scored_options;

typedef struct palstream_scored_repeat {
    palstream_repeat repeat;
    uint64_t score;
} palstream_scored_repeat;

typedef int (*palstream_scored_report)(void* context, const palstream_scored_repeat* repeat);

palstream_status palstream_scored_options_init_sized(palstream_scored_options* options, size_t size);
#define palstream_scored_options_init(options) \
    palstream_scored_options_init_sized((options), sizeof(palstream_scored_options))
palstream_status palstream_scored_options_check(const palstream_scored_options* options, char* message,
                                                size_t capacity);
palstream_status palstream_scored_memory_required(const palstream_scored_options* options, size_t* bytes);

typedef struct palstream_scored palstream_scored;
palstream_status palstream_scored_create(const palstream_scored_options* options, palstream_scored_report report,
                                         void* context, palstream_scored** scored);
palstream_status palstream_scored_feed(palstream_scored* scored, const void* data, size_t size);
palstream_status palstream_scored_finish(palstream_scored* scored);
palstream_status palstream_scored_reset(palstream_scored* scored);
void palstream_scored_destroy(palstream_scored* scored);

palstream_status palstream_circular_scored_repeats(const palstream_scored_options* options, const void* record,
                                                   size_t size, palstream_scored_report report, void* context);
palstream_status palstream_circular_scored_options_check(const palstream_scored_options* options, uint64_t symbols,
                                                         char* message, size_t capacity);
palstream_status palstream_circular_scored_memory_required(const palstream_scored_options* options, uint64_t symbols,
                                                           size_t* bytes);

/* A search with filters on its rows, as in filters.hpp. Each function is like its namesake for repeats. */

enum palstream_mask { PALSTREAM_MASK_NONE = 0, PALSTREAM_MASK_DUST = 1, PALSTREAM_MASK_LOWER = 2 };

/* Start from palstream_filtered_options_init. It may grow as palstream_options does. */
typedef struct palstream_filtered_options {
    uint32_t size;
    int mask; /* a palstream_mask */
    int best;
    int sort;
    int cigar;
    int text;
    int shuffle;
    uint64_t seed; /* of the shuffle */
    uint64_t min_spacer;
    uint64_t max_waiting;
    /* Set one of these two. It is read only during the call that gets these options, and its allocator is not used. */
    const palstream_repeats_options* repeats;
    const palstream_scored_options* scored;
    palstream_allocator allocator;
} palstream_filtered_options;

/* The two strings last until the callback returns. */
typedef struct palstream_filtered_repeat {
    palstream_repeat repeat;
    uint64_t score;    /* 0 unless the search is by score */
    const char* cigar; /* ends in 0; empty unless it was asked for */
    const char* text;  /* right_end - left_start symbols, without a 0; null unless it was asked for */
} palstream_filtered_repeat;

typedef int (*palstream_filtered_report)(void* context, const palstream_filtered_repeat* repeat);

palstream_status palstream_filtered_options_init_sized(palstream_filtered_options* options, size_t size);
#define palstream_filtered_options_init(options) \
    palstream_filtered_options_init_sized((options), sizeof(palstream_filtered_options))
palstream_status palstream_filtered_options_check(const palstream_filtered_options* options, char* message,
                                                  size_t capacity);
palstream_status palstream_filtered_memory_required(const palstream_filtered_options* options, size_t* bytes);

typedef struct palstream_filtered palstream_filtered;
palstream_status palstream_filtered_create(const palstream_filtered_options* options, palstream_filtered_report report,
                                           void* context, palstream_filtered** filtered);
palstream_status palstream_filtered_feed(palstream_filtered* filtered, const void* data, size_t size);
palstream_status palstream_filtered_finish(palstream_filtered* filtered);
palstream_status palstream_filtered_reset(palstream_filtered* filtered);
palstream_status palstream_filtered_given_up(const palstream_filtered* filtered, palstream_given_up* given_up);
void palstream_filtered_destroy(palstream_filtered* filtered);

palstream_status palstream_circular_filtered_repeats(const palstream_filtered_options* options, const void* record,
                                                     size_t size, palstream_filtered_report report, void* context,
                                                     palstream_given_up* given_up);
palstream_status palstream_circular_filtered_options_check(const palstream_filtered_options* options, uint64_t symbols,
                                                           char* message, size_t capacity);
palstream_status palstream_circular_filtered_memory_required(const palstream_filtered_options* options,
                                                             uint64_t symbols, size_t* bytes);

/* The folds of a long read, as in folds.hpp. */
typedef struct palstream_fold {
    uint64_t position;
    palstream_repeat repeat;
} palstream_fold;

typedef int (*palstream_folds_report)(void* context, const palstream_fold* fold);

/* A min_arm or an identity of 0 stands for its default: 250, and 65 per cent. It takes its memory from the heap. */
palstream_status palstream_folds(const void* read, size_t size, uint64_t min_arm, double identity,
                                 palstream_folds_report report, void* context);
/* The same, with what the search gave up. `given_up` may be null. */
palstream_status palstream_search_folds(const void* read, size_t size, uint64_t min_arm, double identity,
                                        palstream_folds_report report, void* context, palstream_given_up* given_up);
/* Whether those two take these options for a read of so many bases, and the cause, as for a circle. */
palstream_status palstream_folds_options_check(uint64_t min_arm, double identity, uint64_t bases, char* message,
                                               size_t capacity);

/* The leftmost longest palindrome of data that can be read again. The alphabet is a palstream_alphabet. */
palstream_status palstream_longest(const void* data, size_t size, int alphabet, palstream_result* result);
palstream_status palstream_longest_wide(const uint32_t* symbols, size_t count, int alphabet, palstream_result* result);
palstream_status palstream_longest_read(uint64_t size, palstream_read read, void* context, int alphabet,
                                        palstream_result* result);
palstream_status palstream_longest_read_wide(uint64_t count, palstream_read_wide read, void* context, int alphabet,
                                             palstream_result* result);

/* 1 if the result is known to be the leftmost longest palindrome; 0 if not, or for null. */
int palstream_result_exact(const palstream_result* result);

double palstream_collision_bound(uint64_t symbols);

/* These strings last as long as the library. */
palstream_status palstream_kernel_name(const char** name);
const char* palstream_status_message(palstream_status status);
const char* palstream_version(void);

#ifdef __cplusplus
}
#endif
#pragma GCC visibility pop
