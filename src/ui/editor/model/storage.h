/* The document and its file. Nothing that the file holds is lost to a save without a copy. */
#ifndef SEGLCD_UI_EDITOR_MODEL_STORAGE_H
#define SEGLCD_UI_EDITOR_MODEL_STORAGE_H

#include "ui/editor/model/document.h"

/* What saving to a path would cost. */
typedef enum {
    UI_RISK_NONE,
    UI_RISK_COMMENTS,       /* the file has comments, and the document no longer does */
    UI_RISK_OUTSIDE_CHANGE, /* it is not what the document last read or wrote */
    UI_RISK_OTHER_FILE,     /* it exists, and is not the document's */
} ui_risk_t;

ui_risk_t ui_storage_risk(const ui_document_t *document, const char *path);

/* Saves atomically; `path` becomes the document's file, and its face is copied along. With any
 * risk the old file is first copied, and the copy's path is added to `backup`. */
bool ui_storage_save(ui_document_t *document, const char *path, seglcd_buffer_t *backup,
                     seglcd_error_t *error);

/* Writes the document to a new file beside its own, and adds that file's path to `path`. */
bool ui_storage_rescue(const ui_document_t *document, seglcd_buffer_t *path, seglcd_error_t *error);

/* Takes what the file holds now, as a step that can be undone. */
bool ui_storage_reload(ui_document_t *document, seglcd_error_t *error);

/* Adds a free name for a copy of the document. */
void ui_storage_add_copy_name(const ui_document_t *document, seglcd_buffer_t *out);

#endif
