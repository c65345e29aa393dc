// Plain loops, a byte a bit or symbol. `streams WORK` prints the best ms of five, and a checksum.
// Each run writes into new memory, as a function that returns an array does.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum { K = 6144, D = K + 4, ROWS = (D + 31) / 32, P = 32 * ROWS, E = 12000, BLOCKS = 400 };
enum { N = 3 * D * BLOCKS };

static size_t scramble(const uint8_t *in, uint8_t *out) {
  unsigned state = 127;
  for (size_t n = 0; n < N; n++) {
    unsigned bit = ((state >> 6) ^ (state >> 3)) & 1;
    state = (state << 1 | bit) & 127;
    out[n] = in[n] ^ bit;
  }
  return N;
}

static size_t self_sync(const uint8_t *in, uint8_t *out) {
  uint32_t line = 0;
  for (size_t n = 0; n < N; n++) {
    out[n] = (in[n] ^ (line >> 16) ^ (line >> 11)) & 1;
    line = line << 1 | out[n];
  }
  return N;
}

static size_t forney(const uint8_t *in, uint8_t *out) {
  for (size_t n = 0, branch = 0; n < N; n++) {
    size_t delay = branch * 17 * 12;
    out[n] = n >= delay ? in[n - delay] : 0;
    if (++branch == 12) branch = 0;
  }
  return N;
}

// The table is made once and then used for each block, as srsRAN does.
static size_t rate_match(const uint8_t *in, uint8_t *out) {
  static int buffer[3 * P], table[E];
  for (int q = 0; q < P; q++) {
    int column = 0;
    for (int bit = 0; bit < 5; bit++) column = column << 1 | (q / ROWS >> bit & 1);
    int cell = column + 32 * (q % ROWS), k = cell - (P - D), next = (cell + 1) % P - (P - D);
    buffer[q] = k;
    buffer[P + 2 * q] = k < 0 ? -1 : D + k;
    buffer[P + 2 * q + 1] = next < 0 ? -1 : 2 * D + next;
  }
  for (int i = 0, at = 2 * ROWS; i < E; at = (at + 1) % (3 * P))
    if (buffer[at] >= 0) table[i++] = buffer[at];
  for (size_t block = 0; block < BLOCKS; block++)
    for (int i = 0; i < E; i++) out[block * E + i] = in[block * 3 * D + table[i]];
  return BLOCKS * E;
}

static const struct {
  const char *name;
  size_t (*run)(const uint8_t *, uint8_t *);
} WORK[] = {{"scramble", scramble}, {"self-sync", self_sync},
            {"forney", forney}, {"rate-match", rate_match}};

static double now_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

int main(int argc, char **argv) {
  size_t chosen = 0;
  while (strcmp(WORK[chosen].name, argv[argc - 1]) != 0) chosen++;
  uint8_t *in = malloc(N);
  for (uint32_t n = 0; n < N; n++) in[n] = n * 2654435761u >> 31;
  double best = 1e9;
  uint32_t checksum = 0;
  for (int run = 0; run < 5; run++) {
    double start = now_ms();
    uint8_t *out = mmap(NULL, N, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    size_t length = WORK[chosen].run(in, out);
    double ms = now_ms() - start;
    if (ms < best) best = ms;
    checksum = 0;
    for (size_t n = length - 1000; n < length; n++) checksum = checksum * 31 + out[n];
    munmap(out, N);
  }
  printf("%f %u\n", best, checksum);
}
