package eddyline.lab.record;

import static org.assertj.core.api.Assertions.assertThat;

import eddyline.lab.session.StudyCodec;
import eddyline.lab.store.UserTable;
import eddyline.linear.SolverKind;
import eddyline.mesh.BoundaryFace;
import eddyline.model.Fix;
import eddyline.model.Point;
import eddyline.model.Problem;
import eddyline.model.Side;
import eddyline.result.Balance;
import eddyline.result.Progress;
import eddyline.result.Status;
import eddyline.result.Summary;
import eddyline.result.field.SideSlope;
import eddyline.study.Estimate;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** These records are stored as JSON, and these enums by name. Renaming a part would silently lose what was stored. */
class StoredNamesTest {
    private static final Map<Class<?>, String> STORED = Map.ofEntries(
            Map.entry(Progress.class, "steps time residuals courant cellPeclet"),
            Map.entry(
                    Summary.class,
                    "status cells steps time seconds measures balances methods linearWork warnings failure"),
            Map.entry(Summary.LinearWork.class, "solver solves iterations seconds"),
            Map.entry(Balance.class, "in out source stored"),
            Map.entry(Problem.class, "severity key cause remedy where code fix"),
            Map.entry(Fix.class, "label changes runs"),
            Map.entry(Fix.Change.class, "action key value"),
            Map.entry(Fix.Action.class, "SET APPEND REMOVE RENAME"),
            Map.entry(Point.class, "x y"),
            Map.entry(Problem.Severity.class, "ERROR WARNING"),
            Map.entry(Status.class, "RUNNING CONVERGED FINISHED NOT_CONVERGED DIVERGED"),
            Map.entry(
                    SolverKind.class,
                    "TDMA JACOBI GAUSS_SEIDEL SOR LINE_GAUSS_SEIDEL GAUSS_JORDAN LU CG BICGSTAB MULTIGRID FFT"),
            Map.entry(StudyCodec.StoredTrial.class, "label text summary history failure"),
            Map.entry(StudyCodec.StoredConvergence.class, "trials spacings estimates notes fellShort"),
            Map.entry(StudyCodec.StoredComparison.class, "settings trials"),
            Map.entry(Estimate.class, "name values trend order extrapolated gci band stepError doubt"),
            Map.entry(Estimate.Trend.class, "MONOTONE OSCILLATORY DIVERGENT EXACT UNKNOWN"),
            Map.entry(
                    RunStateCodec.Facts.class, "progress summary steps changedInMidRun stepsBefore residuals measures"),
            Map.entry(SideSlope.class, "HALF_CELL PARABOLA PARABOLA_OF_MEANS"),
            Map.entry(UserTable.Credential.class, "COOKIE RECOVERY TOKEN"),
            Map.entry(Phase.class, "RUNNING PAUSED STOPPED ENDED"),
            Map.entry(Pace.class, "SLOW WATCHABLE FULL"));

    @Test
    void surfacesKeepTheNumbersThatStoredMeshesHold() {
        assertThat(Stream.of(Side.LEFT, Side.RIGHT, Side.BOTTOM, Side.TOP).map(BoundaryFace::surfaceOfSide))
                .containsExactly(0, 1, 2, 3);
        assertThat(BoundaryFace.surfaceOfShape(0)).isEqualTo(4);
    }

    @Test
    void everyStoredNameIsStillThere() {
        STORED.forEach((type, names) -> assertThat(
                        type.isEnum()
                                ? Stream.of(type.getEnumConstants()).map(constant -> ((Enum<?>) constant).name())
                                : Stream.of(type.getRecordComponents()).map(RecordComponent::getName))
                .as(type.getName())
                .contains(names.split(" ", -1)));
    }
}
