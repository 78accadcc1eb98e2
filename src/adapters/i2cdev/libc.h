/* Standing in front of the C library's functions, and reaching the ones behind. */
#ifndef SEGLCD_ADAPTERS_I2CDEV_LIBC_H
#define SEGLCD_ADAPTERS_I2CDEV_LIBC_H

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#define EXPORT __attribute__((visibility("default")))

/* The next definition of a function. It is looked up on first use, as other libraries'
 * constructors call us before ours has run. */
#define LIBC(name)                                                                                 \
    __extension__({                                                                                \
        static void *_Atomic next;                                                                 \
        if (next == NULL) {                                                                        \
            next = dlsym(RTLD_NEXT, #name);                                                        \
        }                                                                                          \
        (__typeof__(&(name)))next;                                                                 \
    })

/* Turns the kernel's way to fail into the C library's. */
static inline ssize_t seglcd_libc_result(ssize_t result)
{
    if (result < 0) {
        errno = (int)-result;
        return -1;
    }
    return result;
}

#endif
