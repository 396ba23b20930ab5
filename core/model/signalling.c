/* What a layout must obey to be described at all. Whether it makes sense is for `check` to say. */
#include "model/rules.h"

#include <railconv/station.h>

static void check_unit(const subject *about, const rc_unit *unit)
{
    size_t wanted = unit->shape == RC_LINEAR ? 2 : 3U + (unit->shape != RC_SWITCH);
    if (unit->connectors.count != wanted) {
        refuse(about, "has %zu connectors, but its shape has %zu", unit->connectors.count, wanted);
    }
}

static void check_signal(rulebook *book, const subject *about, const rc_signal *signal)
{
    const rc_unit *unit = rc_model_at(about->model, RC_UNIT, signal->into);
    const char *connector = rc_model_name_of(about->model, RC_NODE, signal->node);
    bool adjoins = false;
    for (size_t i = 0; i < unit->connectors.count; i++) {
        adjoins |= unit->connectors.at[i] == signal->node;
    }
    if (!adjoins) {
        refuse(about, "stands at '%s', which is no connector of unit '%s'", connector,
               unit->is.name);
    } else if (repeats(book, about, signal->node, signal->into, 0)) {
        refuse(about, "is the second at '%s' into '%s'; keep one of them", connector,
               unit->is.name);
    }
}

static void check_entry(rulebook *book, const subject *about, const rc_route *route)
{
    int ends = (route->to_signal != RC_NONE) + (route->to_node != RC_NONE);
    if (route->from == RC_NONE && (ends > 0 || route->sections.count > 0)) {
        refuse(about, "needs the signal from which it leads");
    } else if (route->from != RC_NONE && ends != 1) {
        refuse(about, "needs one end: a signal, or an open connector");
    }
    for (size_t i = 0; i < route->sections.count; i++) {
        if (repeats(book, about, route->is.id, RC_NONE, route->sections.at[i])) {
            refuse(about, "lists circuit '%s' twice",
                   rc_model_name_of(about->model, RC_SECTION, route->sections.at[i]));
        }
    }
}

static void check_setting(rulebook *book, const subject *about, const rc_setting *setting)
{
    const rc_unit *unit = rc_model_at(about->model, RC_UNIT, setting->point);
    const rc_route *route = rc_model_at(about->model, RC_ROUTE, setting->route);
    if (!rc_unit_is_point(unit)) {
        refuse(about, "lays '%s', which is no point", unit->is.name);
    } else if (route->from == RC_NONE) {
        refuse(about, "belongs to route '%s', which leads from no signal", route->is.name);
    } else if (repeats(book, about, setting->route, setting->point, 0)) {
        refuse(about, "lays '%s' a second time for route '%s'", unit->is.name, route->is.name);
    }
}

void check_train_under_signals(const subject *about, const rc_train *train)
{
    if (train->start == RC_NONE) {
        refuse(about, "needs the connector at which it enters");
    }
}

void check_signalling(rulebook *book, const subject *about)
{
    const void *element = about->element;
    if (about->kind == RC_UNIT) {
        check_unit(about, element);
    } else if (about->kind == RC_SIGNAL) {
        check_signal(book, about, element);
    } else if (about->kind == RC_ROUTE) {
        check_entry(book, about, element);
    } else if (about->kind == RC_SETTING) {
        check_setting(book, about, element);
    }
}
