/* Stands in for the editor in a tree that lacks it. */
#include "ui/editor/editor.h"

#if !__has_include("ui/editor/editor.c")
const ui_key_help_t ui_editor_keys[] = {{NULL, NULL}};

ui_editor_t *ui_editor_create(void)
{
    return NULL;
}

void ui_editor_destroy(ui_editor_t *editor)
{
    (void)editor;
}

void ui_editor_follow(ui_editor_t *editor, ui_session_t *session)
{
    (void)editor, (void)session;
}

void ui_editor_describe(ui_editor_t *editor, ui_t *ui, ui_session_t *session, ui_box_t box)
{
    (void)editor, (void)ui, (void)session, (void)box;
}

bool ui_editor_is_unsaved(const ui_editor_t *editor)
{
    return editor != NULL;
}

ui_editor_answer_t ui_editor_ask_to_leave(ui_editor_t *editor, ui_t *ui, ui_session_t *session)
{
    (void)editor, (void)ui, (void)session;
    return UI_EDITOR_LEAVE;
}
#endif
