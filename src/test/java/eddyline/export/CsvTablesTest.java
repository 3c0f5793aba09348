package eddyline.export;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.result.Csv;
import eddyline.result.Progress;
import eddyline.result.ResidualLog;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvTablesTest {
    @Test
    void textIsNeverTakenForASpreadsheetFormula() throws IOException {
        StringWriter out = new StringWriter();
        new Csv(out, List.of("=1+1", " @a", "a,\"b\"", "T")).row(-0.1, 3, Double.NaN, 1e300);
        assertThat(out).hasToString("'=1+1,' @a,\"a,\"\"b\"\"\",T\n-0.1,3,,1.0E300\n");
    }

    @Test
    void aLongRunIsThinnedEvenly() throws IOException {
        ResidualLog log = new ResidualLog(20_000);
        for (long step = 1; step <= 100_000; step++) {
            if (log.wants(step)) {
                log.add(new Progress(step, null, Map.of("T", 0.5), null, 0));
            }
        }
        StringWriter out = new StringWriter();
        RunLog.of(log.rows(), Progress::residuals).writeCsv(out);
        assertThat(out.toString().lines().toList())
                .hasSize(12_501)
                .startsWith("step,T", "8,0.5", "16,0.5")
                .endsWith("100000,0.5");
    }
}
