/* Reads a timetable as a spreadsheet saves it, and hands its rows to the dialect of the model. */
#include "csv.h"
#include "dialect.h"

#include <string.h>

enum { MOST_TITLE_ROWS = 50, LONGEST_HEADING = 32 };

typedef enum column {
    TRAIN,
    LABEL,
    ROUTE,
    ARRIVES,
    EARLIEST,
    LATEST,
    CIRCUIT,
    STARTS,
    COLUMNS
} column;

/* The headings of each column, without case, blanks or punctuation. The first is its own name. */
static const char *const *const headings[COLUMNS] = {
    WORDS("train", "trains", "trainid", "trainno", "trainnumber", "trainname", "name", "id"),
    WORDS("label", "description"),
    WORDS("route", "routes", "routeid", "routename", "path"),
    WORDS("arrives", "arrival", "arrivaltime", "arrive", "arr", "time", "entry"),
    WORDS("earliest", "earliestarrival", "arrivesearliest"),
    WORDS("latest", "latestarrival", "arriveslatest"),
    WORDS("circuit", "line", "service"),
    WORDS("starts", "start", "startsat", "startstation", "station", "origin")};

typedef struct timetable {
    reader *r;
    csv_cursor rows; /* below the header */
    const doc_node *header;
    bool by_route;
    const doc_node *unread; /* the first heading that is not read, or NULL */
    size_t place[COLUMNS];  /* counted from 1; 0 if there is no such column */
} timetable;

/* A unit in brackets is no part of a heading. Returns COLUMNS for one that is not known. */
static column column_of(const char *heading)
{
    char word[LONGEST_HEADING] = "";
    size_t size = 0;
    for (; *heading && !strchr("([", *heading) && size < sizeof word - 1; heading++) {
        if (!strchr(" _-.:#\n", *heading)) {
            word[size++] = *heading;
        }
    }
    for (column c = TRAIN; c < COLUMNS; c++) {
        for (const char *const *known = headings[c]; *known; known++) {
            if (doc_same_word(word, *known)) {
                return c;
            }
        }
    }
    return COLUMNS;
}

/* The header is the row near the top that names most columns, with whichever separator. */
static size_t find_header(timetable *t, const rc_input *input)
{
    size_t most = 0;
    for (const char *separator = ",;\t|"; *separator; separator++) {
        csv_cursor rows = {input->text, {input->name, 1, 1}, *separator, {0}};
        const doc_node *row;
        for (int i = 0; i < MOST_TITLE_ROWS && (row = csv_next_row(t->r->arena, &rows)); i++) {
            bool seen[COLUMNS + 1] = {[COLUMNS] = true};
            size_t known = 0;
            FOR_ENTRIES (cell, row) {
                column c = column_of(cell->value->text);
                known += !seen[c];
                seen[c] = true;
            }
            if (known > most) {
                most = known;
                t->header = row;
                t->rows = rows;
            }
        }
    }
    return most;
}

/* Beside a train's number, its name is a label. */
static bool is_name(const timetable *t, size_t index)
{
    const char *heading = t->header->entries[index].value->text;
    return doc_same_word(heading, "name") || doc_same_word(heading, "train name");
}

static void place_column(timetable *t, size_t index)
{
    const doc_node *cell = t->header->entries[index].value;
    const char *const *names =
        t->by_route ? WORDS("train", "route", "arrives", "earliest", "latest", "label")
                    : WORDS("train", "circuit", "starts", "label");
    column c = column_of(cell->text);
    if (c == COLUMNS || (c > LABEL && (c < CIRCUIT) != t->by_route)) {
        t->unread = t->unread ? t->unread : cell;
        rc_job_report(t->r->job, RC_SEVERITY_LOSS, cell->source, "the column '%s' is not read%s",
                      cell->text, c == COLUMNS ? read_advice(t->r, cell->text, names) : "");
    } else if (c == TRAIN && t->place[TRAIN] && !t->place[LABEL] &&
               is_name(t, index) != is_name(t, t->place[TRAIN] - 1)) {
        t->place[LABEL] = is_name(t, index) ? index + 1 : t->place[TRAIN];
        t->place[TRAIN] = is_name(t, index) ? t->place[TRAIN] : index + 1;
    } else if (t->place[c]) {
        RC_FAIL(t->r->job, cell->source, "the columns '%s' and '%s' both mean '%s'; rename one",
                t->header->entries[t->place[c] - 1].value->text, cell->text, headings[c][0]);
    } else {
        t->place[c] = index + 1;
    }
}

static void read_header(timetable *t)
{
    for (size_t i = 0; i < t->header->count; i++) {
        if (*t->header->entries[i].value->text) {
            place_column(t, i);
        }
    }
    bool needed[COLUMNS] = {[TRAIN] = true,
                            [ROUTE] = t->by_route,
                            [EARLIEST] = t->place[LATEST],
                            [LATEST] = t->place[EARLIEST],
                            [CIRCUIT] = !t->by_route,
                            [STARTS] = !t->by_route};
    for (column c = TRAIN; c < COLUMNS; c++) {
        if (needed[c] && !t->place[c]) {
            RC_FAIL(t->r->job, t->header->source, "the header needs a column '%s'", headings[c][0]);
        }
    }
    if (t->by_route && t->unread && !t->place[ARRIVES] && !t->place[EARLIEST] &&
        !t->place[LATEST]) {
        RC_FAIL(t->r->job, t->unread->source,
                "no column is known to give the trains' times, so all would come at 0; head the "
                "one that does 'arrives', or add it");
    }
}

/* Returns NULL for a cell that is empty or missing. */
static const doc_node *cell_of(const timetable *t, const doc_node *row, column c)
{
    size_t place = t->place[c];
    const doc_node *cell = place && place <= row->count ? row->entries[place - 1].value : NULL;
    return cell && *cell->text ? cell : NULL;
}

static const doc_node *read_arrival(const timetable *t, const doc_node *row)
{
    reader *r = t->r;
    const doc_node *exact = cell_of(t, row, ARRIVES);
    const doc_node *ends[] = {cell_of(t, row, EARLIEST), cell_of(t, row, LATEST)};
    if (!ends[0] && !ends[1]) {
        if (!exact && (t->place[ARRIVES] || t->place[EARLIEST])) {
            rc_job_report(r->job, RC_SEVERITY_WARNING, row->source,
                          "this train has no time, so it arrives at 0; write 0 if that is meant");
        }
        return csv_time(r, exact, t->rows.separator);
    }
    if (exact || !ends[0] || !ends[1]) {
        RC_FAIL(r->job, ends[!ends[0]]->source,
                "give a train either 'arrives', or both 'earliest' and 'latest'");
        return NULL;
    }
    doc_builder interval = doc_begin(r->arena, DOC_LIST, ends[0]->source);
    for (size_t i = 0; i < 2; i++) {
        ends[i] = csv_time(r, ends[i], t->rows.separator);
        doc_add(&interval, NULL, ends[i]);
    }
    return ends[0] && ends[1] ? interval.node : NULL;
}

/* Tells whether a row holds a train, and reports one that has cells too many or too few. */
static bool check_row(const timetable *t, const doc_node *row)
{
    bool filled = false;
    for (size_t i = 0; i < row->count; i++) {
        const doc_node *cell = row->entries[i].value;
        filled |= *cell->text != '\0';
        if (*cell->text && (i >= t->header->count || !*t->header->entries[i].value->text)) {
            RC_FAIL(t->r->job, cell->source,
                    "'%s' stands in a column without a heading; give it one, or put a cell that "
                    "holds the separator in quotes",
                    cell->text);
            return false;
        }
    }
    const column needed[] = {TRAIN, ROUTE, CIRCUIT, STARTS};
    for (size_t i = 0; filled && i < sizeof needed / sizeof *needed; i++) {
        if (t->place[needed[i]] && !cell_of(t, row, needed[i])) {
            RC_FAIL(t->r->job, row->source,
                    "this row has nothing under '%s'; fill that in, or remove the row",
                    headings[needed[i]][0]);
            return false;
        }
    }
    return filled;
}

static const doc_node *read_rows(timetable *t)
{
    reader *r = t->r;
    doc_builder trains = doc_begin(r->arena, DOC_MAP, t->header->source);
    for (const doc_node *row; (row = csv_next_row(r->arena, &t->rows));) {
        if (t->rows.open_quote.line) {
            RC_FAIL(r->job, t->rows.open_quote, "this quote is never closed");
        } else if (check_row(t, row)) {
            doc_builder train = doc_begin(r->arena, DOC_MAP, row->source);
            doc_add_field(&train, "label", cell_of(t, row, LABEL));
            doc_add_field(&train, "circuit", cell_of(t, row, CIRCUIT));
            doc_add_field(&train, "starts", cell_of(t, row, STARTS));
            if (t->by_route) {
                doc_add_field(&train, "route", csv_routes(r, cell_of(t, row, ROUTE)));
                doc_add_field(&train, "arrives", read_arrival(t, row));
            }
            doc_add(&trains, cell_of(t, row, TRAIN), train.node);
        }
    }
    if (trains.node->count == 0 && rc_job_status(r->job) == RC_OK) {
        RC_FAIL(r->job, t->header->source, "the timetable has no trains; add a row for each");
    }
    return trains.node;
}

static rc_status csv_import(rc_job *job, const rc_input *input, rc_model *model)
{
    reader r = read_begin(job, model);
    timetable t = {.r = &r, .by_route = rc_model_working(model) == RC_BY_ROUTE};
    rc_source top = {input->name, 1, 1};
    if (!t.by_route && rc_model_working(model) != RC_ROUND_CIRCUIT) {
        RC_FAIL(job, top, "a timetable needs routes or circuits; name their file before this one");
    } else if (find_header(&t, input) == 0) {
        RC_FAIL(job, top, "the timetable has no header; begin it with the row '%s'",
                t.by_route ? "train,route,arrives" : "train,circuit,starts");
    } else {
        read_header(&t);
    }
    if (t.header && rc_job_status(job) == RC_OK) {
        dialect_of_model(model)->read(&r, doc_new_record(r.arena, "trains", read_rows(&t)));
    }
    return rc_job_status(job);
}

/* A header has two known headings in one line, and no colon as a YAML key or a route has. */
static rc_certainty csv_probe(const rc_input *input)
{
    const char *dot = strrchr(input->name, '.');
    if (dot && (doc_same_word(dot, ".csv") || doc_same_word(dot, ".tsv"))) {
        return RC_LIKELY_MINE;
    }
    const char *at = input->text;
    for (int i = 0; i < MOST_TITLE_ROWS && *at; i++) {
        bool keyed = at[strcspn(at, ":\n")] == ':';
        size_t known = 0;
        do {
            char heading[LONGEST_HEADING] = "";
            at += strspn(at, " \"");
            size_t size = strcspn(at, ",;\t\"\n");
            memcpy(heading, at, size < sizeof heading ? size : 0);
            known += column_of(heading) != COLUMNS;
            at += strcspn(at, ",;\t\n");
        } while (*at && *at++ != '\n');
        if (known >= 2 && !keyed) {
            return RC_MAYBE_MINE;
        }
    }
    return RC_NOT_MINE;
}

static const rc_option options[] = {
    {"clock", RC_OPTION_CHOICE, "the unit in which 08:15 is counted from midnight", NULL,
     "minutes|seconds"},
    {"decimal", RC_OPTION_CHOICE, "the decimal mark, for numbers such as 1,234", NULL,
     "point|comma"},
    {0}};

const rc_part csv_importer = {.size = sizeof(rc_part),
                              .role = RC_IMPORTER,
                              .name = "csv",
                              .summary =
                                  "a timetable for the routes or circuits of an earlier file",
                              .extensions = "csv|tsv",
                              .options = options,
                              .probe = csv_probe,
                              .read = csv_import};
