/* Asynchronous transfers and ibwait. There is no thread: a transfer moves on whenever something looks at it. */
static long long now_micros(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

/* Turns the synchronous call that has just run into a transfer whose outcome waits to be fetched. */
static status_t defer_outcome(int ud) {
    struct handle *h = device_at(ud) ? device_at(ud) : board_at(ud);
    if (last_status & ERR && last_error != ENOL) return last_status;
    h->transfer = (struct transfer){.pending = true, .done = true, .error = last_status & ERR ? last_error : OK, .count = last_count};
    return last_status = report(h, OK, 0, 0) & ~CMPL;
}

status_t ibcmda(int ud, const void *bytes, count_t count) {
    ibcmd(ud, bytes, count);
    return defer_outcome(ud);
}

status_t ibwrta(int ud, const void *bytes, count_t count) {
    ibwrt(ud, bytes, count);
    return defer_outcome(ud);
}

status_t ibrda(int ud, char *buffer, count_t limit) {
    log_on("ibrda", ud, "", 0, 0);
    struct handle *h = enter_bus(ud, EITHER);
    if (!h) return last_status;
    h->ended = false;
    h->transfer = (struct transfer){.pending = true, .error = OK, .buffer = buffer, .limit = limit, .began = now_micros()};
    return last_status = leave(h, OK, 0, 0) & ~CMPL;
}

static void advance(struct handle *h) {
    struct transfer *t = &h->transfer;
    if (!t->pending || t->done) return;
    t->count += take_reply(h, t->buffer + t->count, t->limit - t->count);
    bool full = h->ended || (count_t)t->count == t->limit;
    t->done = full || (h->now.tmo && now_micros() - t->began >= micros_of(h->now.tmo));
    t->error = t->done && !full ? EABO : OK;
    t->bits = h->ended ? END : t->error == EABO ? TIMO : 0;
}

status_t ibstop(int ud) {
    log_on("ibstop", ud, "", 0, 0);
    struct handle *h = enter_during_transfer(ud, EITHER);
    if (!h) return last_status;
    bool stopped = h->transfer.pending && !IS_LINUX_GPIB; /* That one reports nothing. */
    h->transfer.pending = false;
    return leave(h, stopped ? EABO : OK, 0, stopped ? h->transfer.count : 0);
}

status_t ibwait(int ud, int mask) {
    log_on("ibwait", ud, " %d", mask, 0);
    struct handle *h = enter_during_transfer(ud, EITHER);
    if (!h) return last_status;
    advance(h);
    if (mask & LACS) start_plot_if_ready(h);
    if (mask & LACS && is_plotting()) h->role.attention = false;
    struct transfer *t = &h->transfer;
    if (t->pending && !t->done) return last_status = leave(h, OK, 0, 0) & ~CMPL;
    if (t->pending && (mask & CMPL || !IS_LINUX_GPIB)) {
        t->pending = false;
        return last_status = leave(h, t->error, t->bits, t->count) | CMPL;
    }
    struct instrument *it = h->is_device ? instrument_at(h->now.pad, h->now.sad) : NULL;
    bool polls = h->board->now.autopoll || (mask & RQS && !IS_LINUX_GPIB);
    if (polls && it && it->requesting) h->queued_poll = poll_instrument(it);
    int bits = h->ended && mask & END ? END : 0;
    bool met = mask == 0 || (mask & (CMPL | bits | state_of(h)));
    if (!met) wait_out(mask & TIMO ? h->now.tmo : 0);
    return leave(h, OK, met ? bits : TIMO, 0);
}
