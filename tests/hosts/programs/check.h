/* What the test programs share. A failed check says where, and ends the program. */
#ifndef CHECK_H
#define CHECK_H
#define _GNU_SOURCE

#include <pgcd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef LAST_ERROR
#define LAST_ERROR pgcd_last_error()
#endif

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s; last error: %s\n", __FILE__, __LINE__, #condition, LAST_ERROR), exit(1)))
#define OK(call) CHECK((call) == PGCD_OK)
#define REFUSED(call, status, words) CHECK((call) == (status) && strstr(LAST_ERROR, words))
#define COUNT(array) (sizeof(array) / sizeof *(array))

#endif
