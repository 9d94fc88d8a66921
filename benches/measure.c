// Runs a command, and writes its wall time in seconds and its peak memory in bytes to a file.
// A process inherits the peak of the one that starts it, so that one must be small: not Python.
// SIGTERM or SIGINT kills the command, as on Linux does the end of the parent: a rival that ran on
// would disturb the next run. Usage: measure FILE COMMAND...
#define _DEFAULT_SOURCE
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#ifdef __APPLE__
#define RSS_UNIT 1L
#else
#define RSS_UNIT 1024L
#endif

static volatile pid_t child;

static void kill_child(int number) {
  (void)number;
  kill(child, SIGKILL);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  double start = now();
  if (argc < 3 || (child = fork()) < 0) return 125;
  if (child == 0) {
    execvp(argv[2], argv + 2);
    perror(argv[2]);
    _exit(127);
  }
  signal(SIGTERM, kill_child);
  signal(SIGINT, kill_child);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
  int status;
  struct rusage usage;
  while (wait4(child, &status, 0, &usage) < 0) {
    if (errno != EINTR) return 125;
  }
  double seconds = now() - start;
  FILE *report = fopen(argv[1], "w");
  if (report == NULL) return 125;
  fprintf(report, "%.9f %ld\n", seconds, usage.ru_maxrss * RSS_UNIT);
  if (fclose(report) != 0) return 125;
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
