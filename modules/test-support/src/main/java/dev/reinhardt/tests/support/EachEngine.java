package dev.reinhardt.tests.support;

import dev.reinhardt.settings.Engine;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Runs a test on each database. A run against other servers names the engines that differ there in {@code REINHARDT_TEST_ENGINES}. */
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ArgumentsSource(EachEngine.Chosen.class)
public @interface EachEngine {
    /** Gives the engines. */
    final class Chosen implements ArgumentsProvider {
        public static List<Engine> engines() {
            return Stream.of(System.getenv()
                            .getOrDefault("REINHARDT_TEST_ENGINES", "SQLITE,POSTGRESQL,MYSQL")
                            .split(",", -1))
                    .map(Engine::valueOf)
                    .toList();
        }

        @Override
        public Stream<Arguments> provideArguments(ParameterDeclarations parameters, ExtensionContext context) {
            return engines().stream().map(Arguments::of);
        }
    }
}
