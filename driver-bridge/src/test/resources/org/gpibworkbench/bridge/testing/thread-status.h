/* The calling thread's status, which every library but ADLINK's gives out like this. */
status_t ThreadIbsta(void) { return last_status; }
status_t ThreadIberr(void) { return last_error; }
status_t ThreadIbcnt(void) { return last_count; }
