/* Standard error and Ctrl-C. */
#include "cli.h"

#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

/* `timeout` signals a process and then its group, which must count as one Ctrl-C. */
enum { ECHO_MILLISECONDS = 100, USUAL_COLUMNS = 80 };

static bool progress_is_shown;
static rc_context *_Atomic interruptible;
static atomic_llong first_interrupt;

static void erase_progress(void)
{
    if (progress_is_shown) {
        (void)fputs("\r\033[K", stderr);
        progress_is_shown = false;
    }
}

void terminal_message(void *data, rc_severity severity, rc_source source, const char *message)
{
    char position[32] = "";
    const char *word = severity == RC_SEVERITY_ERROR ? "error" : "warning";
    (void)data;
    if (source.file && source.line > 0) {
        (void)snprintf(position, sizeof position, source.column > 0 ? ":%u:%u" : ":%u",
                       (unsigned)source.line, (unsigned)source.column);
    }
    erase_progress();
    (void)fprintf(stderr, "%s%s: %s: %s\n", source.file ? source.file : "railconv", position,
                  severity == RC_SEVERITY_NOTE ? "note" : word, message);
}

bool terminal_error(const char *format, ...)
{
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    for (char *at = message; *at; at++) {
        if ((unsigned char)*at < ' ') {
            *at = '?';
        }
    }
    terminal_message(NULL, RC_SEVERITY_ERROR, RC_NOWHERE, message);
    return false;
}

/* A line that wrapped could not be erased, so it is cut, between characters. */
static void show_progress(void *data, const char *line)
{
    struct winsize window;
    (void)data;
    erase_progress();
    if (line) {
        bool knows_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
        size_t length = strnlen(line, (knows_width ? window.ws_col : USUAL_COLUMNS) - 1U);
        while (length > 0 && (line[length] & 0xC0) == 0x80) {
            length--;
        }
        (void)fprintf(stderr, "%.*s", (int)length, line);
        progress_is_shown = true;
    }
}

void terminal_show_progress(rc_context *context)
{
    const char *kind = getenv("TERM");
    if (isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0)) {
        rc_context_on_progress(context, show_progress, NULL);
    }
}

static void on_interrupt(int number)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    long long now = (long long)time.tv_sec * 1000 + time.tv_nsec / 1000000;
    rc_context *context = atomic_exchange(&interruptible, NULL);
    if (context) {
        first_interrupt = now;
        rc_context_interrupt(context);
    } else if (first_interrupt == 0 || now - first_interrupt > ECHO_MILLISECONDS) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
}

void terminal_catch_interrupt(rc_context *context)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    interruptible = context;
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
}
