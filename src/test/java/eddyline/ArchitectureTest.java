package eddyline;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the layout that docs/architecture.md describes. */
class ArchitectureTest {
    /**
     * Each line is a package and its sub-packages. Each package may use only those on earlier lines, and each
     * sub-package only those before it on its own, so there is no cycle. A star marks a sub-package that other packages
     * may use; the rest they reach through the package's root.
     */
    private static final List<List<String>> LAYOUT = Stream.of(
                    "concurrent",
                    "formula",
                    "scheme",
                    "linear core direct iterative amg fft",
                    "model registry* yaml table* attachment read",
                    "mesh geometry* cut* staggered* polygon triangle gmsh* fitted*",
                    "result field* measure",
                    "solver setup fv scalar flow flow.staggered flow.collocated flow.vorticity regime system post"
                            + " segregated coupled monitor time",
                    "study",
                    "export",
                    "lab database* store config* account* schedule* record* run session* share*",
                    "web widget access http catalog editing frames form setup results studies api page",
                    "cli")
            .map(line -> List.of(line.split(" ", -1)))
            .toList();

    private static final int MOST_FILES = 30;

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("eddyline");

    /** A package's line in the layout and its place on that line, which is 0 for a root. */
    private record Place(int line, int position, boolean isOffered) {
        static Place of(JavaClass type) {
            String[] names = type.getPackageName().split("\\.", 3);
            for (List<String> line : LAYOUT) {
                for (int position = 0; position < line.size() && line.getFirst().equals(names[1]); position++) {
                    if (names.length == 2 || line.get(position).replace("*", "").equals(names[2])) {
                        return new Place(
                                LAYOUT.indexOf(line),
                                position,
                                position == 0 || line.get(position).endsWith("*"));
                    }
                }
            }
            throw new AssertionError(type.getPackageName() + " is not in the layout");
        }
    }

    private static Stream<Dependency> uses(BiPredicate<Place, Place> fromTo) {
        return PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("eddyline."))
                .filter(use -> fromTo.test(Place.of(use.getOriginClass()), Place.of(use.getTargetClass())));
    }

    private static Stream<JavaClass> files() {
        return PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    @Test
    void aPackageUsesOnlyEarlierOnes() {
        assertThat(uses((from, to) -> to.line > from.line)).isEmpty();
    }

    @Test
    void aSubPackageUsesOnlyEarlierOnes() {
        assertThat(uses((from, to) -> to.line == from.line && from.position > 0 && to.position > from.position))
                .isEmpty();
    }

    @Test
    void outsidersKeepToAPackagesRootAndWhatItOffers() {
        assertThat(uses((from, to) -> to.line != from.line && !to.isOffered)).isEmpty();
    }

    /** Elsewhere a root also holds the types that its sub-packages make, such as the records of a case. */
    @Test
    void theRootsThatDriveTheirSubPackagesAreNotUsedByThem() {
        Set<String> drivers = Set.of("solver", "lab", "web");

        assertThat(uses((from, to) -> to.line == from.line
                                && from.position > 0
                                && to.position == 0
                                && drivers.contains(LAYOUT.get(to.line).getFirst()))
                        .map(use -> use.getTargetClass()
                                .getBaseComponentType()
                                .getName()
                                .replaceAll(".*\\.|\\$.*", ""))
                        .distinct())
                .isSubsetOf("FlowRegime", "MemoryEstimate", "MemoryLimit");
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() {
        Map<String, Long> sizes =
                files().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(sizes).allSatisfy((name, size) -> {
            assertThat(size).isLessThanOrEqualTo(MOST_FILES);
            assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .exists();
        });
    }

    @Test
    void noTwoFilesShareAName() {
        assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
    }

    @Test
    void onlyTheServerKnowsSpringAndVaadin() {
        noClasses()
                .that()
                .resideOutsideOfPackages("eddyline.lab..", "eddyline.web..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "com.vaadin..", "jakarta..")
                .check(PRODUCT);
    }

    @Test
    void onlyServeStartsTheServer() {
        noClasses()
                .that()
                .resideInAPackage("eddyline.cli..")
                .and()
                .doNotHaveSimpleName("ServeCommand")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("eddyline.web..")
                .check(PRODUCT);
    }
}
