// How values look in memory. src/compiler/backend/layout.ts says the same to the compiler.
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The integer n is the word 2n. A pointer is the address of a header, plus 1. Code addresses are even.
// A word has 64 bits on every machine, so an integer need not fit a `size_t`.
typedef uint64_t Value;

// A header holds, from the lowest bit: 0, a tag of 24 bits, WATCHED, and the length in fields or bytes.
// The collector replaces it by the new pointer, which is odd, once it has moved the object.
#define STRING_TAG ((Value)0xffffff << 1)
#define LENGTH_SHIFT 26

// Set in old objects that are not in the remembered set: storing into one calls `polyr_remember`.
#define WATCHED ((Value)1 << 25)

#define WORD sizeof(Value)
#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)
#define GIB ((size_t)1 << 30)

// What targets share is ISO C11. These hints are all that it takes from GNU C, where it can.
#ifdef __GNUC__
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch((const void *)(uintptr_t)(address))
#define COPY_BYTES __builtin_memcpy
#else
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#define ALWAYS_INLINE inline
#define PREFETCH(address) ((void)(address))
#define COPY_BYTES memcpy
#endif

_Static_assert((int64_t)UINT64_MAX >> 1 == -1, "conversions must wrap, and >> must keep the sign");

static inline Value from_integer(int64_t integer) { return (Value)integer << 1; }
static inline int64_t to_integer(Value value) { return (int64_t)value >> 1; }

static inline Value pointer_to(Value *header) { return (Value)(uintptr_t)header + 1; }
static inline Value *header_of(Value pointer) { return (Value *)(uintptr_t)(pointer - 1); }
static inline Value *fields_of(Value pointer) { return header_of(pointer) + 1; }
static inline char *bytes_of(Value string) { return (char *)fields_of(string); }
static inline size_t length_of(Value pointer) { return (size_t)(*header_of(pointer) >> LENGTH_SHIFT); }

// Of a string or an array. Without its sign, a negative integer is too large.
static inline bool holds_range(Value object, Value start, Value length) {
  uint64_t size = length_of(object);
  return start >> 1 <= size && length >> 1 <= size - (start >> 1);
}

static inline bool is_string_header(Value header) { return (header & STRING_TAG) == STRING_TAG; }
static inline Value string_header(size_t length) { return (Value)length << LENGTH_SHIFT | STRING_TAG; }

// With the header.
static inline size_t string_words(size_t length) { return 1 + (length + WORD - 1) / WORD; }

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t larger(size_t a, size_t b) { return a > b ? a : b; }
static inline size_t round_up(size_t size, size_t unit) { return (size + unit - 1) / unit * unit; }
