/* The bus log as the window shows it: live or held still, filtered, and with one transfer chosen,
 * whose moment then stands in for the present. */
#ifndef SEGLCD_UI_INSPECTOR_HISTORY_H
#define SEGLCD_UI_INSPECTOR_HISTORY_H

#include "emulator/log.h"

/* Which entries pass the filter. Decoding is slow beside a flood, so verdicts are kept. */
typedef struct {
    uint64_t number;
    int count; /* of the entry's bytes when it was judged, plus one; 0 before that */
    bool passes;
} ui_verdict_t;

typedef struct {
    seglcd_log_t *live, *held;
    bool paused;
    char filter[80];
    ui_verdict_t verdicts[SEGLCD_LOG_ENTRIES];
    uint64_t rows[SEGLCD_LOG_ENTRIES]; /* the numbers of the entries listed, oldest first */
    int row_count;
    bool stale;       /* the rows are to be worked out again */
    double listed_ms; /* when they last were */
    bool selected;    /* implies `paused` */
    uint64_t number;
    int bytes;            /* how many of the selected entry's have arrived, */
    seglcd_scene_t scene; /* and what they left */
    bool reveal;          /* the selection has moved */
} ui_history_t;

void ui_history_init(ui_history_t *history);
void ui_history_free(ui_history_t *history);

const seglcd_log_t *ui_history_log(const ui_history_t *history);

/* The selected entry, or else the newest that is listed. NULL when there is none. */
const seglcd_entry_t *ui_history_entry(const ui_history_t *history);

void ui_history_pause(ui_history_t *history);
void ui_history_resume(ui_history_t *history);

/* Lists only entries that have each word of `filter` in their client, bytes or decoding. */
void ui_history_filter(ui_history_t *history, const char *filter);

/* Works on the rows, newest first. `stale` stays set while there is more to do. */
void ui_history_list(ui_history_t *history, const seglcd_panel_t *panel);

/* `bytes` is limited to what the entry has. */
void ui_history_select(ui_history_t *history, uint64_t number, int bytes);

/* Selects the next row up (-1) or down (1). Below the last row are the transfers that came while
 * the log was held, and then the present. */
void ui_history_step(ui_history_t *history, const seglcd_panel_t *panel, int step);

/* Selects the byte at a place, and drops the filter. False when it has left the log. */
bool ui_history_find(ui_history_t *history, seglcd_place_t place);

/* Adds the rows as a script, with the waits between them. */
void ui_history_add_script(const ui_history_t *history, seglcd_buffer_t *out);

/* The cells that the latest burst of data wrote, up to the moment shown: bit n is row n. */
typedef struct {
    uint8_t columns[SEGLCD_MAX_DEVICES][SEGLCD_MAX_COLUMNS];
} ui_writes_t;

void ui_history_recent_writes(const ui_history_t *history, ui_writes_t *writes);

#endif
