package org.gpibworkbench.bridge;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.conditions.ArchConditions.be;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.codeUnits;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;

@AnalyzeClasses(packages = "org.gpibworkbench.bridge", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {
    @ArchTest
    static final ArchRule LAYERS = layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .layer("operations")
            .definedBy(
                    "..bridge.backend..",
                    "..bridge.exchange..",
                    "..bridge.bench..",
                    "..bridge.discovery..",
                    "..bridge.doctor..",
                    "..bridge.share..",
                    "..bridge.live..",
                    "..bridge.interactive..")
            .layer("relay")
            .definedBy("..bridge.relay..", "..bridge.standin..")
            .layer("trace")
            .definedBy("..bridge.trace..")
            .layer("replies")
            .definedBy("..bridge.readings..", "..bridge.reply..")
            .layer("configuration")
            .definedBy("..bridge.config..", "..bridge.interchange..")
            .layer("native")
            .definedBy("..bridge.nativelib..", "..bridge.host..")
            .layer("adapters")
            .definedBy("..bridge.enet..", "..bridge.prologix..", "..bridge.vxi11..")
            .layer("network")
            .definedBy("..bridge.net..", "..bridge.rpc..")
            .layer("simulator")
            .definedBy("..bridge.simulator..")
            .layer("portable")
            .definedBy("..bridge.portable..")
            .layer("driver")
            .definedBy("..bridge.driver..")
            .layer("vocabulary")
            .definedBy("..bridge.gpib..")
            .whereLayer("operations")
            .mayNotBeAccessedByAnyLayer()
            .whereLayer("trace")
            .mayOnlyAccessLayers("replies", "configuration", "driver", "vocabulary")
            .whereLayer("replies")
            .mayOnlyAccessLayers("configuration", "vocabulary")
            .whereLayer("configuration")
            .mayOnlyAccessLayers("network", "vocabulary")
            .whereLayer("native")
            .mayOnlyAccessLayers("driver", "vocabulary")
            .whereLayer("adapters")
            .mayOnlyAccessLayers("portable", "driver", "network", "vocabulary")
            .whereLayer("network")
            .mayOnlyAccessLayers("vocabulary")
            .whereLayer("simulator")
            .mayOnlyAccessLayers("portable", "configuration", "vocabulary")
            .whereLayer("portable")
            .mayOnlyAccessLayers("driver", "vocabulary")
            .whereLayer("driver")
            .mayOnlyAccessLayers("vocabulary")
            .whereLayer("vocabulary")
            .mayNotAccessAnyLayer()
            .because("a back end is added without touching the others");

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
    static final ArchRule NO_CYCLES =
            slices().matching("..bridge.(*)..").should().beFreeOfCycles();

    @ArchTest
    static final ArchRule JNA_STAYS_IN_THE_BINDING = noClasses()
            .that()
            .resideOutsideOfPackage("..bridge.nativelib..")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("com.sun.jna..")
            .because("pointers and C widths must not leak out of it");

    @ArchTest
    static final ArchRule NATIVE_CODE_RUNS_IN_THE_CHILD = noClasses()
            .that()
            .resideOutsideOfPackages("..bridge.nativelib..", "..bridge.host..")
            .should()
            .dependOnClassesThat()
            .haveSimpleName("NativeDriver")
            .because("a library that aborts must not take the application with it");

    @ArchTest
    static final ArchRule SCANNER_DOES_NOT_KNOW_THE_SIMULATOR = noClasses()
            .that()
            .resideOutsideOfPackage("..bridge.simulator..")
            .and()
            .doNotHaveSimpleName("SimulatorBackend")
            .should()
            .dependOnClassesThat()
            .resideInAPackage("..bridge.simulator..")
            .because("operations must work on the simulator exactly as on hardware");
}
