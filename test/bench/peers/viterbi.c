// Times a native Viterbi decoder of the K=7 code: viterbi volk|libfec BITS FRAMES.
// It prints the CPU time in ms, and the bits that were decoded wrongly, which must be none.
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <volk/volk.h>

enum { TAIL = 6, STATES = 64, DISTINCT_FRAMES = 8 };
// 133 and 171 in octal, with the newest bit lowest as both libraries have it.
static const int GENERATORS[] = {V27POLYA, V27POLYB};

static unsigned char *metrics, *branches, *choices;

// VOLK has the add-compare-select loop, and leaves the walk back to its caller.
static void decodeWithVolk(unsigned char *soft, int count, unsigned char *bits) {
  memset(metrics, 63, STATES);
  metrics[0] = 0;
  memset(choices, 0, 8 * (count + TAIL));
  volk_8u_x4_conv_k7_r2_8u(metrics + STATES, metrics, soft, choices, count, TAIL, branches);
  const uint64_t *words = (const uint64_t *)choices + TAIL;
  for (int i = count - 1, state = 0; i >= 0; i--) {
    bits[i] = words[i] >> state & 1;
    state = state >> 1 | bits[i] << 5;
  }
}

int main(int argc, char **argv) {
  const int isVolk = strcmp(argv[1], "volk") == 0, count = atoi(argv[2]), frames = atoi(argv[3]);
  const int steps = count + TAIL;
  unsigned char *data = calloc(DISTINCT_FRAMES, steps), *soft = malloc(2 * DISTINCT_FRAMES * steps);
  for (int i = 0, shift = 0; i < DISTINCT_FRAMES * steps; i++) {
    data[i] = i % steps < count ? rand() & 1 : 0;
    shift = shift << 1 | data[i];
    for (int g = 0; g < 2; g++)
      soft[2 * i + g] = (__builtin_parity(shift & GENERATORS[g]) ? 128 : 32) + rand() % 96;
  }
  metrics = volk_malloc(2 * STATES, 64);
  branches = volk_malloc(STATES, 64);
  choices = volk_malloc(8 * steps, 64);
  for (int i = 0; i < STATES; i++)
    branches[i] = __builtin_parity(2 * (i % 32) & GENERATORS[i / 32]) ? 255 : 0;
  void *libfec = create_viterbi27(count);
  unsigned char *bits = malloc(count);

  const clock_t start = clock();
  for (int frame = frames - 1; frame >= 0; frame--) {
    unsigned char *received = soft + 2 * steps * (frame % DISTINCT_FRAMES);
    if (isVolk) {
      decodeWithVolk(received, count, bits);
    } else {
      init_viterbi27(libfec, 0);
      update_viterbi27_blk(libfec, received, steps);
      chainback_viterbi27(libfec, bits, count, 0);
    }
  }
  const double ms = 1000.0 * (clock() - start) / CLOCKS_PER_SEC;
  int errors = 0;
  for (int i = 0; i < count; i++) errors += data[i] != (isVolk ? bits[i] : bits[i / 8] >> (7 - i % 8) & 1);
  printf("%f %d\n", ms, errors);
}
