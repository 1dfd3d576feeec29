// ---- Fields that move ----

typedef struct {
    uint32_t since; // When its beat began.
    uint8_t beat;
    bool is_running;
} motion_t;

// lcdtune: motions
static motion_t motions[2];

static uint32_t drawn_at;  // The time that `wanted` shows,
static uint32_t still_for; // and how long nothing moves after it.

// Which of `count` beats a field has come to. Only differences of time are used, so the clock may wrap round.
static uint8_t beat_of(motion_t *motion, uint32_t ms, uint8_t count) {
    if (!motion->is_running) {
        motion->since = drawn_at;
        motion->beat = 0;
        motion->is_running = !is_outdated; // Only a poll, which has cleared this, knows the time.
    }
    const uint32_t age = drawn_at - motion->since;
    const uint32_t beats = age / ms;
    const uint32_t into_beat = age % ms;
    motion->since = drawn_at - into_beat;
    if (ms - into_beat < still_for) {
        still_for = ms - into_beat;
    }
    motion->beat = (uint8_t)((motion->beat + beats) % count);
    return motion->beat;
}

