#include <inttypes.h>
#include <stdio.h>

#include <palstream/palstream.h>

int main(void) {
    palstream_options options;
    palstream_options_init(&options);
    options.alphabet = PALSTREAM_DNA;

    palstream_scanner* scanner;
    palstream_status status = palstream_scanner_create(&options, &scanner);
    if (status == PALSTREAM_OK) {
        status = palstream_scanner_feed(scanner, "CCCGAATTCAAA", 12);
    }
    if (status == PALSTREAM_OK) {
        palstream_result result;
        palstream_scanner_result(scanner, &result);
        printf("start %" PRIu64 ", length %" PRIu64 "\n", result.start, result.length);
    } else {
        fprintf(stderr, "%s\n", palstream_status_message(status));
    }
    palstream_scanner_destroy(scanner);
    return status != PALSTREAM_OK;
}
