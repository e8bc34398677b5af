// Signals, child processes and the terminal: the system calls that take a structure or a handler.
#include "native.h"
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

static volatile sig_atomic_t signal_pipe;
/** What each signal did before it was caught. */
static struct sigaction earlier[NSIG];

static void do_nothing(int number) {}

static void end_process(int number) { _exit(128 + number); }

static void report_signal(int number) {
  int kept = errno;
  // The write fails only if the pipe is full of signals already.
  if (write(signal_pipe, &(uint8_t){number}, 1) < 0) errno = kept;
}

static int handle(int number, void (*handler)(int), struct sigaction *before) {
  return sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, before);
}

bool is_ignored(int number) {
  struct sigaction now;
  return sigaction(number, NULL, &now) == 0 && now.sa_handler == SIG_IGN;
}

/** Leaves a signal alone if our parent had it ignored, which a program that we become must inherit. */
static void handle_unless_ignored(int number, void (*handler)(int)) {
  if (!is_ignored(number)) handle(number, handler, NULL);
}

void prepare_process(void) {
  // A closed standard stream must stay unusable: the next file to be opened would otherwise take its number.
  for (int stream = 0; stream <= 2; stream++) {
    if (fcntl(stream, F_GETFD) < 0 && open("/", O_PATH | O_CLOEXEC) < 0) _exit(1);
  }
  // A closed pipe and `ulimit -f` become failed writes. Unlike an ignored signal, a caught one is reset by exec.
  handle_unless_ignored(SIGPIPE, do_nothing);
  handle_unless_ignored(SIGXFSZ, do_nothing);
  // A parent may have left this signal blocked, and the end of a child would then never be heard of.
  sigset_t child_ended;
  sigemptyset(&child_ended);
  sigaddset(&child_ended, SIGCHLD);
  sigprocmask(SIG_UNBLOCK, &child_ended, NULL);
  // The kernel drops a signal to process 1 unless it has a handler.
  if (getpid() != 1) return;
  static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
  for (size_t i = 0; i < COUNT(endings); i++) handle_unless_ignored(endings[i], end_process);
}

int catch_signal(int number, int pipe) {
  signal_pipe = pipe;
  return handle(number, report_signal, &earlier[(unsigned)number % NSIG]);
}

int release_signal(int number) { return sigaction(number, &earlier[(unsigned)number % NSIG], NULL); }

int spawn(const char *program, char **words, char **variables, const char *folder, const int streams[3]) {
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions), child = -1;
  if (!error && folder) error = posix_spawn_file_actions_addchdir_np(&actions, folder);
  for (int i = 0; streams && i <= 2 && !error; i++) error = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
  if (!error) error = posix_spawnp(&child, program, &actions, NULL, words, variables);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  return error ? -1 : child;
}

int columns_of(int terminal) {
  struct winsize size;
  return ioctl(terminal, TIOCGWINSZ, &size) ? 0 : size.ws_col;
}

int set_raw(int terminal, bool raw) {
  static struct termios usual;
  static bool is_raw;
  if (raw == is_raw) return 0;
  if (raw && tcgetattr(terminal, &usual)) return -1;
  struct termios modes = usual;
  if (raw) {
    modes.c_iflag &= ~(BRKINT | ICRNL | INPCK | ISTRIP | IXON);
    modes.c_lflag &= ~(ECHO | ICANON | IEXTEN | ISIG);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
  }
  if (tcsetattr(terminal, TCSADRAIN, &modes)) return -1;
  is_raw = raw;
  return 0;
}
