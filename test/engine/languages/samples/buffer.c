#include <stdlib.h>

#define GUARD
#define GROW(n) \
    ((n) * 2)

static const int limit = 64;

/* A growing buffer. */
typedef struct {
    char *bytes;
} buffer_t;

enum mode { READ, WRITE };

typedef void (*on_full)(buffer_t *);

int buffer_size(const buffer_t *buffer);

/* Makes a buffer. */
static buffer_t *
buffer_new(size_t size,
           int flags)
{
#ifdef ZEROED
    char *bytes = calloc(size, 1);
#else
    char *bytes = malloc(size);
#endif
fail:
    return NULL;
}
