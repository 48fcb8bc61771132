/* As in unistd.h. The layout of a timespec depends on Emscripten's version, so it is read here. */
#include_next <time.h>

#if defined(CLOCK_REALTIME) && !defined(nanosleep)
#ifdef __cplusplus
extern "C"
#endif
void tilegl_sleep_milliseconds(double milliseconds);

static __inline__ int tilegl_nanosleep(const struct timespec *wanted, struct timespec *left) {
  tilegl_sleep_milliseconds(1e3 * wanted->tv_sec + 1e-6 * wanted->tv_nsec);
  return 0;
}
#define nanosleep tilegl_nanosleep
#endif
