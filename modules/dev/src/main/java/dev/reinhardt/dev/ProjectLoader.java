package dev.reinhardt.dev;

import static java.util.Objects.requireNonNull;

import dev.reinhardt.app.Application;
import dev.reinhardt.app.Reinhardt;
import dev.reinhardt.app.internal.DevTools.Handover;
import dev.reinhardt.core.errors.ConfigurationException;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Enumeration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One generation of a project's classes and resources. It hides those that the process started with, so what was deleted is gone. */
final class ProjectLoader extends URLClassLoader {
    private final String mainClass;
    private final Path original;

    ProjectLoader(ProjectFolder project, Path classes) throws IOException {
        super(
                new URL[] {classes.toUri().toURL(), project.resources().toUri().toURL()},
                ProjectLoader.class.getClassLoader());
        this.mainClass = project.mainClass();
        this.original = project.target("classes");
    }

    /** Runs the project's own {@code main} up to its call of {@link Reinhardt#run}. */
    Application start() throws ReflectiveOperationException {
        var type = loadClass(mainClass);
        var main = type.getDeclaredMethod("main", String[].class);
        main.setAccessible(true);
        var thread = Thread.currentThread();
        var outer = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            ScopedValue.where(Handover.WANTED, true)
                    .call(() -> main.invoke(
                            java.lang.reflect.Modifier.isStatic(main.getModifiers()) ? null : instance(type),
                            (Object) new String[] {"runserver"}));
            throw new ConfigurationException(mainClass + " returned without calling Reinhardt.run.");
        } catch (InvocationTargetException e) {
            if (e.getCause() instanceof Handover project) {
                return project.start();
            }
            throw e;
        } finally {
            thread.setContextClassLoader(outer);
        }
    }

    private static Object instance(Class<?> type) throws ReflectiveOperationException {
        var constructor = type.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        var file = name.replace('.', '/') + ".class";
        if (findResource(file) == null && !Files.exists(original.resolve(file))) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            var loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }

    @Override
    public @Nullable URL getResource(String name) {
        return resources(name).findFirst().orElse(null);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        return Collections.enumeration(Stream.concat(
                        Collections.list(findResources(name)).stream(),
                        requireNonNull(getParent()).resources(name).filter(url -> !isOriginal(url)))
                .toList());
    }

    private boolean isOriginal(URL url) {
        return url.getProtocol().equals("file")
                && Path.of(URI.create(url.toString())).startsWith(original);
    }
}
