// japicmp reports two things that break no program: a class that is new, and a new element of an annotation that has a default.
jApiClasses.removeIf { type -> !type.oldClass.present }
jApiClasses.each { type ->
    type.methods.removeIf { method ->
        !method.oldMethod.present && method.newMethod.get().methodInfo2.getAttribute('AnnotationDefault') != null
    }
}
return jApiClasses
