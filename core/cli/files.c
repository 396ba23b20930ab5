/* Slips in naming the files to write, caught before any work is done. */
#include "cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_file(const char *path, struct stat *file)
{
    return strcmp(path, "-") != 0 && strncmp(path, "/dev/", strlen("/dev/")) != 0 &&
           stat(path, file) == 0 && S_ISREG(file->st_mode);
}

static bool is_same_file(const char *one, const char *other)
{
    struct stat files[2];
    return is_file(one, &files[0]) && is_file(other, &files[1]) &&
           files[0].st_dev == files[1].st_dev && files[0].st_ino == files[1].st_ino;
}

static bool lacks_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    char *folder = slash ? strndup(path, (size_t)(slash + 1 - path)) : NULL;
    bool lacks = folder && access(folder, F_OK) != 0 && errno == ENOENT;
    free(folder);
    return lacks;
}

static bool refuse(const char *path, const char *cause)
{
    terminal_message(NULL, RC_SEVERITY_ERROR, (rc_source){path, 0, 0}, cause);
    return false;
}

static bool check_destination(const command *parsed, const char *path)
{
    for (size_t i = 0; i < parsed->count; i++) {
        if (parsed->arguments[i].id == OPERAND && is_same_file(parsed->arguments[i].value, path)) {
            return refuse(path, "this file is an input, and would be lost; write to another");
        }
    }
    return !lacks_folder(path) ||
           refuse(path, "cannot write this file: its directory does not exist");
}

/* Whoever takes --report for a flag follows it with the name of a model. */
static bool check_page(const char *path, const char *output)
{
    struct stat file;
    const char *dot = strrchr(path, '.');
    bool is_page = dot && (strcasecmp(dot, ".html") == 0 || strcasecmp(dot, ".htm") == 0);
    if (!is_page && is_file(path, &file) && file.st_size > 0) {
        return refuse(path, "--report would replace this file with a page; name a FILE.html");
    }
    bool is_stream = strcmp(path, "-") == 0 || strncmp(path, "/dev/", strlen("/dev/")) == 0;
    if (output && !is_stream && (strcmp(path, output) == 0 || is_same_file(path, output))) {
        return refuse(path, "--report and --output both name this file; give each its own");
    }
    return true;
}

bool files_check(const command *parsed)
{
    const char *output = parsed->given[OPTION_OUTPUT];
    const char *report = parsed->given[OPTION_REPORT];
    return (!output || check_destination(parsed, output)) &&
           (!report || (check_destination(parsed, report) && check_page(report, output)));
}
