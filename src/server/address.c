/* HOST:PORT as people write it. */
#include "server/listener.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>

bool seglcd_address_resolve(const char *text, struct sockaddr_storage *address,
                            seglcd_error_t *error)
{
    const char *colon = strrchr(text, ':');
    const char *port = colon != NULL ? colon + 1 : text;
    bool bracketed = colon != NULL && text[0] == '[' && colon[-1] == ']';
    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    char host[256] = "127.0.0.1";

    if (port[0] == '\0' || port[strspn(port, "0123456789")] != '\0' ||
        strtol(port, NULL, 10) > 65535) {
        return SEGLCD_FAIL(error,
                           "\"%.80s\" is not an address. Write HOST:PORT with a port up to 65535, "
                           "such as 127.0.0.1:8576",
                           text);
    }
    if (colon != NULL && colon != text) {
        snprintf(host, sizeof host, "%.*s", (int)(colon - text) - 2 * bracketed, text + bracketed);
    }
    int status = getaddrinfo(host, port, &hints, &found);
    if (status != 0) {
        return SEGLCD_FAIL(error, "cannot find the host \"%s\": %s. Use 127.0.0.1 for this machine",
                           host, gai_strerror(status));
    }
    /* Most clients try IPv4 first, so "localhost" is best taken as that. */
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next != NULL) {
        chosen = chosen->ai_next;
    }
    *address = (struct sockaddr_storage){0};
    memcpy(address, chosen->ai_addr, chosen->ai_addrlen);
    freeaddrinfo(found);
    return true;
}
