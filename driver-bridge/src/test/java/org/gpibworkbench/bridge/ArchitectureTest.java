package org.gpibworkbench.bridge;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "org.gpibworkbench.bridge", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule API_HIDES_THE_REST = codeUnits()
            .that()
            .arePublic()
            .and()
            .areDeclaredInClassesThat()
            .resideInAPackage("..bridge.api..")
            .should(be(describe(
                    "made of exported types",
                    (JavaCodeUnit unit) -> unit.getAllInvolvedRawTypes().stream()
                            .allMatch(JavaClass.Predicates.resideInAnyPackage(
                                    "java..", "..bridge.api", "..bridge.driver", "..bridge.gpib")))))
            .because("its signatures are promised for good");

    @ArchTest
    static final ArchRule JNA_STAYS_IN_THE_BINDING = noClasses()
            .that()
            .resideOutsideOfPackage("..bridge.backend.ni488..")
            .and()
            .doNotHaveSimpleName("CoreDumps")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("com.sun.jna..")
            .because("pointers and C widths must not leak out of it");

    @ArchTest
    static final ArchRule NATIVE_CODE_RUNS_IN_THE_CHILD = noClasses()
            .that()
            .resideOutsideOfPackage("..bridge.backend.ni488..")
            .should()
            .dependOnClassesThat()
            .haveSimpleName("NativeDriver")
            .because("a library that aborts must not take the application with it");

    @ArchTest
    static final ArchRule SCANNER_DOES_NOT_KNOW_THE_SIMULATOR = noClasses()
            .that()
            .resideOutsideOfPackage("..bridge.backend.simulator..")
            .and()
            .doNotHaveSimpleName("InterfaceProviders")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("..bridge.backend.simulator..")
            .because("operations must work on the simulator exactly as on hardware");
}
