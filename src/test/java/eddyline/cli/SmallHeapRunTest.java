package eddyline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each stated limit must be found passed before the memory is spent. */
class SmallHeapRunTest {
    private static final String SCALAR = "scalars: {T: {conductivity: 1}}\n";
    private static final String PLATE = SCALAR + "domain: {x: [0, 1], y: [0, 1]}\n";

    @TempDir
    Path folder;

    @Test
    void everyLimitIsRefusedByNameIn48Megabytes() throws IOException, InterruptedException {
        Map<String, String> refusals = new LinkedHashMap<>();
        refusals.put("notes: " + "[".repeat(500_000), "limit of 20 levels");
        refusals.put("notes: [" + "1,".repeat(500_000) + "]", "limit of 100000 values");
        refusals.put("a: &a [1]\nb: [" + "*a,".repeat(300) + "]", "more aliases than the limit");
        refusals.put(laughs(), "counting what aliases repeat");
        refusals.put(PLATE + "parameters: {a: " + "1+".repeat(400_000) + "1}", "limit of 4000 characters");
        refusals.put(PLATE + "shapes: [{polygon: [" + "[0, 0],".repeat(6000) + "]}]", "the limit is 5000");
        refusals.put(PLATE + "mesh: {x: 100000, y: 100000}", "the limit is 4,194,304");
        refusals.put(PLATE + "mesh: {size: 1e-5}", "triangles, and the limit is");
        refusals.put(SCALAR + "mesh: {file: huge.msh}", "limit of 64 MB");
        refusals.put(
                SCALAR + "mesh: {file: a}\n\n# Attached mesh (gzip, base64): a\n#|" + bomb(), "100 times its size");
        int number = 0;
        for (String text : refusals.keySet()) {
            Files.writeString(folder.resolve(number++ + ".yaml"), text);
        }
        for (String name : new String[] {"huge.msh", number + ".yaml"}) {
            try (RandomAccessFile sparse =
                    new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
                sparse.setLength(100 << 20);
            }
        }

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-Xmx48m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Trial.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output).containsSubsequence(refusals.values()).contains("limit of 1 MB");
    }

    private static String laughs() {
        StringBuilder text = new StringBuilder("a0: &a0 [ha]\n");
        for (int level = 1; level < 15; level++) {
            text.append("a" + level + ": &a" + level + " [" + ("*a" + (level - 1) + ",").repeat(9) + "]\n");
        }
        return text.toString();
    }

    private static String bomb() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[48 << 20]);
        }
        return Base64.getEncoder().encodeToString(packed.toByteArray());
    }

    /** Runs in a JVM of its own. */
    static final class Trial {
        private Trial() {}

        public static void main(String[] arguments) {
            for (int number = 0; Files.exists(Path.of(arguments[0], number + ".yaml")); number++) {
                Call call = Call.of("run", Path.of(arguments[0], number + ".yaml"));
                System.out.println(call.err().lines().findFirst().orElse(""));
            }
        }
    }
}
