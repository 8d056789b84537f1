/* Functions of the older interface that ni4882 has only as macros. */
int ibsre(int ud, int asserted) {
    log_on("ibsre", ud, " %d", asserted, 0);
    struct handle *h = enter(ud, BOARD);
    return h ? leave(h, drive_ren(h, asserted), 0, 0) : last_status;
}

int ibeos(int ud, int word) {
    log_on("ibeos", ud, " %d", word, 0);
    struct handle *h = enter(ud, EITHER);
    if (!h) return last_status;
    h->now.eos = word;
    return leave(h, OK, 0, 0);
}

/* There is no option for the whole EOS word, and the option SRE does not drive the line. */
int ibconfig(int ud, int option, int value) {
    log_on("ibconfig", ud, " %d %d", option, value);
    struct handle *h = enter(ud, EITHER);
    return h ? leave(h, configure(h, option, value), 0, 0) : last_status;
}
