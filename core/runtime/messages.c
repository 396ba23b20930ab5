#include "runtime/messages.h"

#include "base/arena.h"
#include "base/unicode.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Both are counted for each severity, so that a flood of warnings hides no error. */
enum { MOST_SHOWN = 100, MOST_HELD = 10000 };

static const char *const nouns[SEVERITY_COUNT] = {
    [RC_SEVERITY_NOTE] = "note", [RC_SEVERITY_WARNING] = "warning", [RC_SEVERITY_ERROR] = "error"};

typedef struct held_message {
    rc_severity severity;
    rc_source source;
    const char *text;
    rc_source place; /* by which it is sorted: a note stays with the message before it */
    size_t order;
} held_message;

static void deliver(const rc_context *context, rc_severity severity, rc_source source,
                    const char *text)
{
    if (context->on_message) {
        context->on_message(context->message_data, severity, source, text);
    }
}

void messages_out_of_memory(const rc_context *context)
{
    deliver(context, RC_SEVERITY_ERROR, RC_NOWHERE, "there is not enough memory");
}

static void hold(rc_job *job, rc_severity severity, rc_source source, const char *text)
{
    held_message message = {severity, source, text, source, job->held.count};
    if (severity == RC_SEVERITY_NOTE && job->held.count > 0) {
        message.place = job->held.at[job->held.count - 1].place;
    }
    RC_PUSH(job->arena, job->held, message);
}

/* A job that makes several nets meets the same thing each time. */
static bool is_news(rc_job *job, rc_source source, const char *text)
{
    const char *key = rc_arena_format(job->arena, "%s:%u:%u:%s", source.file ? source.file : "",
                                      (unsigned)source.line, (unsigned)source.column, text);
    job->sent = job->sent ? job->sent : rc_map_new(job->arena);
    bool known = rc_map_get(job->sent, key, strlen(key)) != RC_NONE;
    rc_map_add(job->sent, key, strlen(key), 0);
    return !known;
}

void rc_job_report(rc_job *job, rc_severity severity, rc_source source, const char *format, ...)
{
    if (severity == RC_SEVERITY_LOSS && !job->context->strict) {
        severity = RC_SEVERITY_WARNING;
    } else if ((unsigned)severity >= RC_SEVERITY_LOSS) {
        severity = RC_SEVERITY_ERROR;
        job->failed = true;
    }
    if (job->shown[severity] >= (job->sorts_messages ? MOST_HELD : MOST_SHOWN)) {
        job->left_out[severity]++;
        return;
    }
    job->shown[severity]++;
    va_list arguments;
    va_start(arguments, format);
    const char *text = unicode_visible(job->arena, rc_arena_vformat(job->arena, format, arguments));
    va_end(arguments);
    source.file = source.file ? unicode_visible(job->arena, source.file) : NULL;
    if (job->sorts_messages) {
        hold(job, severity, source, text);
    } else if (is_news(job, source, text)) {
        deliver(job->context, severity, source, text);
        if (severity != RC_SEVERITY_ERROR) {
            RC_PUSH(job->arena, job->remarks,
                    rc_arena_format(job->arena, "%s: %s", nouns[severity], text));
        }
    }
}

static int compare_sizes(size_t a, size_t b)
{
    return (a > b) - (a < b);
}

static int compare_places(rc_source a, rc_source b)
{
    int order = a.file && b.file ? strcmp(a.file, b.file) : compare_sizes(!a.file, !b.file);
    order = order ? order : compare_sizes(a.line, b.line);
    return order ? order : compare_sizes(a.column, b.column);
}

static int compare_messages(const void *first, const void *second)
{
    const held_message *a = first;
    const held_message *b = second;
    int order = compare_places(a->place, b->place);
    return order ? order : compare_sizes(a->order, b->order);
}

static bool repeats(const held_message *a, const held_message *b)
{
    return a->severity == b->severity && compare_places(a->source, b->source) == 0 &&
           strcmp(a->text, b->text) == 0;
}

static void send_held(rc_job *job)
{
    size_t sent[SEVERITY_COUNT] = {0};
    qsort(job->held.at, job->held.count, sizeof *job->held.at, compare_messages);
    for (size_t i = 0; i < job->held.count; i++) {
        const held_message *message = &job->held.at[i];
        if (i > 0 && repeats(message, message - 1)) {
            continue;
        }
        if (sent[message->severity]++ < MOST_SHOWN) {
            deliver(job->context, message->severity, message->source, message->text);
        } else {
            job->left_out[message->severity]++;
        }
    }
}

void messages_flush(rc_job *job)
{
    if (job->held.count > 0) {
        send_held(job);
    }
    for (size_t severity = 0; severity < SEVERITY_COUNT; severity++) {
        size_t count = job->left_out[severity];
        if (count > 0) {
            char text[80];
            (void)snprintf(text, sizeof text, "%zu more %s%s not shown", count, nouns[severity],
                           count == 1 ? " is" : "s are");
            deliver(job->context, RC_SEVERITY_NOTE, RC_NOWHERE, text);
        }
    }
}
