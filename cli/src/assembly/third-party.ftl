The folder lib holds these libraries, each under the licence that its makers state. Where a jar
carries the text of its licence, that is in its META-INF folder.

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${library.groupId}:${library.artifactId} ${library.version}
    ${entry.getValue()?join("; ")}<#if library.url??>
    ${library.url}</#if>
</#list>

The jars of native code also hold OpenBLAS (BSD 3-Clause), and the run-time libraries of GCC:
libgcc, libgfortran and libgomp (GPL 3 with the GCC Runtime Library Exception) and libquadmath (LGPL).
