#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *checked(void *memory)
{
    if (memory == NULL) {
        fputs("seglcd: out of memory. Close other programs, or raise this one's limit.\n", stderr);
        _Exit(2);
    }
    return memory;
}

void *seglcd_alloc(size_t count, size_t size)
{
    return checked(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *seglcd_grow(void *items, size_t *capacity, size_t needed, size_t size)
{
    if (items != NULL && needed <= *capacity) {
        return items;
    }
    size_t room = *capacity < 4 ? 4 : *capacity * 2;
    if (room < needed) {
        room = needed;
    }
    *capacity = room;
    return checked(room > SIZE_MAX / size ? NULL : realloc(items, room * size));
}

char *seglcd_strndup(const char *text, size_t length)
{
    return memcpy(seglcd_alloc(length + 1, 1), text, length);
}

char *seglcd_strdup(const char *text)
{
    return seglcd_strndup(text, strlen(text));
}
