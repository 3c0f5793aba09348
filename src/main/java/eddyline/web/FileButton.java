package eddyline.web;

import static eddyline.web.Widgets.styled;

import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import eddyline.model.CaseException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A button that takes a file from the user's computer. Nothing is written to the server's disk. */
final class FileButton implements Form.Control {
    /** Far below the format's own limits, as a mesh is stored again with every save of its case. */
    private static final int MOST_BYTES = 16 << 20;

    private static final String TOO_LARGE =
            "The page takes files of up to " + (MOST_BYTES >> 20) + " MB. The command line takes larger meshes.";

    private final Upload upload = styled(new Upload(this::receive), "file-button");
    private final BiConsumer<String, byte[]> use;

    /** The consumer gets the file's name and contents, and may refuse them with a {@link CaseException}. */
    FileButton(String label, BiConsumer<String, byte[]> use) {
        this.use = use;
        upload.setUploadButton(Widgets.button(label, "upload", () -> {}));
        upload.setDropAllowed(false);
        upload.setMaxFileSize(MOST_BYTES);
        upload.getElement().setProperty("maxConcurrentUploads", 1);
        upload.addFileRejectedListener(_ -> Desk.tell(TOO_LARGE));
    }

    static void in(Form form, String label, BiConsumer<String, byte[]> use) {
        form.control(FileButton.class, label, () -> new FileButton(label, use));
    }

    @Override
    public Upload view() {
        return upload;
    }

    private void receive(UploadEvent event) throws IOException {
        try (InputStream stream = event.getInputStream()) {
            byte[] bytes = stream.readNBytes(MOST_BYTES + 1);
            String name = Objects.requireNonNullElse(event.getFileName(), "file");
            var _ = event.getUI().access(() -> take(name, bytes));
        }
    }

    private void take(String name, byte[] bytes) {
        if (bytes.length > MOST_BYTES) {
            Desk.tell(TOO_LARGE);
            return;
        }
        try {
            use.accept(name, bytes);
        } catch (CaseException refusal) {
            Desk.tell("“" + name + "” was not taken. "
                    + refusal.problems().getFirst().message());
        }
    }
}
