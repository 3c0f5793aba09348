package eddyline.programs.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short run of {@link Crash}. One kill on a fresh folder would miss what only builds up over several. */
class RepeatedCrashTest {
    @Test
    void tenKillsInARowLoseNothingThatWasAcknowledged(@TempDir Path scratch) throws Exception {
        assertThat(new Crash(scratch).run(Crash.Kind.SQLITE, 10)).isEmpty();
    }
}
