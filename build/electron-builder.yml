appId: org.rateshape.app
productName: Rateshape
directories:
  output: release
  buildResources: build
files:
  - dist/**
  - assets/**
  - LICENSE
# Worker threads, fonts and WebAssembly are read by path, which is surest from plain files.
asar: false
npmRebuild: false
publish: null
icon: assets/icon.png
fileAssociations:
  - ext: rateshape
    name: Rateshape project
    description: Rateshape project
    mimeType: application/x-rateshape
    role: Editor
win:
  target: [nsis, portable]
nsis:
  oneClick: true
  perMachine: false
  artifactName: Rateshape-${version}-setup.${ext}
portable:
  artifactName: Rateshape-${version}-portable.${ext}
mac:
  target: dmg
  category: public.app-category.productivity
linux:
  target: AppImage
  category: Science
  executableName: rateshape
