/* Changes to a JSON tree that leave its other keys, and their order, as they are. */
#ifndef SEGLCD_UI_EDITOR_MODEL_TREE_H
#define SEGLCD_UI_EDITOR_MODEL_TREE_H

#include "panel/path.h"

#include <cJSON.h>

/* NULL when there is none or it is null, as the loader has it. `object` may be NULL. */
cJSON *ui_tree_get(const cJSON *object, const char *key);

/* Each replaces a member where it stands, or adds it at the end. The first takes `value` over. */
void ui_tree_set(cJSON *object, const char *key, cJSON *value);
void ui_tree_set_text(cJSON *object, const char *key, const char *text);
void ui_tree_set_number(cJSON *object, const char *key, double number);
void ui_tree_set_pair(cJSON *object, const char *key, seglcd_point_t pair);

/* The same, but a new member goes ahead of `next` unless that is NULL. An array has no `key`. */
void ui_tree_insert(cJSON *parent, cJSON *next, const char *key, cJSON *value);

/* A member that is an object. A missing one is made, ahead of the member named `before`. */
cJSON *ui_tree_section(cJSON *object, const char *key, const char *before);

void ui_tree_remove(cJSON *object, const char *key);

/* To a micrometre, so that arithmetic leaves no long tails in the file. */
double ui_tree_round(double number);

#endif
