package eddyline.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ArchiveTest {
    private static Archive holdingOnePart() {
        Archive saved = Archive.forSaving();
        saved.within("run").saveOrLoad("time", 2.5);
        return Archive.forLoading(saved.toBytes()).within("run");
    }

    @Test
    void aMissingPartIsAnErrorThatNamesIt() {
        Archive archive = holdingOnePart();

        assertThatIllegalArgumentException()
                .isThrownBy(() -> archive.saveOrLoad("step", 0.1))
                .withMessageContaining("run/step");
        assertThatIllegalArgumentException().isThrownBy(() -> archive.saveOrLoad("values", new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> archive.saveOrLoad("scheme", "bdf2"));
    }

    @Test
    void anOptionalPartIsReadIfThereAndOtherwiseKeepsItsValue() {
        Archive archive = holdingOnePart().optional();

        assertThat(archive.saveOrLoad("time", 0.0)).isEqualTo(2.5);
        assertThat(archive.within("later").saveOrLoad("step", 0.1)).isEqualTo(0.1);
    }
}
