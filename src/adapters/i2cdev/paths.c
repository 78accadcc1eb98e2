/* The C library's functions that open a path or ask about one. */
#include "adapters/i2cdev/device.h"
#include "adapters/i2cdev/libc.h"

#include <stdarg.h>

/* What _FORTIFY_SOURCE turns open() into. */
int __open_2(const char *path, int flags);
int __open64_2(const char *path, int flags);
int __openat_2(int folder, const char *path, int flags);
int __openat64_2(int folder, const char *path, int flags);

static int with_hint(int fd, const char *path)
{
    if (fd < 0 && errno == ENOENT) {
        seglcd_device_hint(path);
    }
    return fd;
}

#define ROUTE_OPEN(folder, flags, call)                                                            \
    (seglcd_device_is_at(folder, path, ((flags)&O_NOFOLLOW) == 0)                                  \
         ? (int)seglcd_libc_result(seglcd_device_open(flags))                                      \
         : with_hint(call, path))

/* The argument after `flags`, which is there only when they create a file. */
#define MODE()                                                                                     \
    __extension__({                                                                                \
        va_list rest;                                                                              \
        va_start(rest, flags);                                                                     \
        const int creates = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;            \
        const mode_t given = creates ? va_arg(rest, mode_t) : 0;                                   \
        va_end(rest);                                                                              \
        given;                                                                                     \
    })

/* Each of these has a twin for large files, with 64 in its name. */
#define DEFINE_OPENS(bits)                                                                         \
    EXPORT int open##bits(const char *path, int flags, ...)                                        \
    {                                                                                              \
        return ROUTE_OPEN(AT_FDCWD, flags, LIBC(open##bits)(path, flags, MODE()));                 \
    }                                                                                              \
    EXPORT int openat##bits(int folder, const char *path, int flags, ...)                          \
    {                                                                                              \
        return ROUTE_OPEN(folder, flags, LIBC(openat##bits)(folder, path, flags, MODE()));         \
    }                                                                                              \
    EXPORT int __open##bits##_2(const char *path, int flags)                                       \
    {                                                                                              \
        return ROUTE_OPEN(AT_FDCWD, flags, LIBC(__open##bits##_2)(path, flags));                   \
    }                                                                                              \
    EXPORT int __openat##bits##_2(int folder, const char *path, int flags)                         \
    {                                                                                              \
        return ROUTE_OPEN(folder, flags, LIBC(__openat##bits##_2)(folder, path, flags));           \
    }                                                                                              \
    EXPORT int creat##bits(const char *path, mode_t mode)                                          \
    {                                                                                              \
        return ROUTE_OPEN(AT_FDCWD, O_WRONLY, LIBC(creat##bits)(path, mode));                      \
    }

DEFINE_OPENS()
DEFINE_OPENS(64)

/* To a program that looks before it opens, the device is a character device that all may use. */
#define STAND_IN "/dev/null"

static const char *stand_in(int folder, const char *path, int flags)
{
    seglcd_device_t device;
    const bool routed = seglcd_device_is_at(folder, path, (flags & AT_SYMLINK_NOFOLLOW) == 0) ||
                        ((flags & AT_EMPTY_PATH) != 0 && seglcd_device_find(folder, &device));
    return routed ? STAND_IN : path;
}

#define DEFINE_STATS(bits)                                                                         \
    EXPORT int stat##bits(const char *path, struct stat##bits *out)                                \
    {                                                                                              \
        return LIBC(stat##bits)(stand_in(AT_FDCWD, path, 0), out);                                 \
    }                                                                                              \
    EXPORT int lstat##bits(const char *path, struct stat##bits *out)                               \
    {                                                                                              \
        return LIBC(lstat##bits)(stand_in(AT_FDCWD, path, AT_SYMLINK_NOFOLLOW), out);              \
    }                                                                                              \
    EXPORT int fstatat##bits(int folder, const char *path, struct stat##bits *out, int flags)      \
    {                                                                                              \
        return LIBC(fstatat##bits)(folder, stand_in(folder, path, flags), out, flags);             \
    }                                                                                              \
    EXPORT int fstat##bits(int fd, struct stat##bits *out)                                         \
    {                                                                                              \
        seglcd_device_t device;                                                                    \
        return seglcd_device_find(fd, &device) ? LIBC(stat##bits)(STAND_IN, out)                   \
                                               : LIBC(fstat##bits)(fd, out);                       \
    }

/* Before 2.33 these are not functions of the shared C library. */
#if __GLIBC_PREREQ(2, 33)
DEFINE_STATS()
DEFINE_STATS(64)

EXPORT int statx(int folder, const char *path, int flags, unsigned mask, struct statx *out)
{
    return LIBC(statx)(folder, stand_in(folder, path, flags), flags, mask, out);
}
#endif

EXPORT int access(const char *path, int mode)
{
    return LIBC(access)(stand_in(AT_FDCWD, path, 0), mode);
}

EXPORT int euidaccess(const char *path, int mode)
{
    return LIBC(euidaccess)(stand_in(AT_FDCWD, path, 0), mode);
}

EXPORT int eaccess(const char *path, int mode)
{
    return euidaccess(path, mode);
}

EXPORT int faccessat(int folder, const char *path, int mode, int flags)
{
    return LIBC(faccessat)(folder, stand_in(folder, path, flags), mode, flags);
}
