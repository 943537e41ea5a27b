/* The other programs that lensctl meets on Windows. The first argument picks one. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

/* An instrument: prints the number in a file. */
static int measure(const char *path) {
    char line[80];
    FILE *file = fopen(path, "r");
    return file && fgets(line, sizeof line, file) && fputs(line, stdout) >= 0 ? 0 : 1;
}

/* An instrument that hangs, and leaves a file if it is still alive after three seconds. */
static int linger(const char *path) {
    Sleep(3000);
    return fopen(path, "w") ? 0 : 1;
}

/* Excel: holds a file open, and lets others only read it, until standard input ends. */
static int hold(const char *path) {
    HANDLE file = CreateFileA(path, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL);
    puts("held");
    fflush(stdout);
    getchar();
    return file == INVALID_HANDLE_VALUE;
}

int main(int count, char **words) {
    if (count != 3) return 2;
    if (strcmp(words[1], "measure") == 0) return measure(words[2]);
    if (strcmp(words[1], "linger") == 0) return linger(words[2]);
    if (strcmp(words[1], "hold") == 0) return hold(words[2]);
    return 2;
}
