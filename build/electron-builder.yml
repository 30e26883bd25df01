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
  # A folder for each launch, or a second launch deletes the files of the first.
  # The typings ask for false, but NsisTarget.js does this only for true.
  unpackDirName: true
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  artifactName: Rateshape-${version}-${arch}.${ext}
  category: public.app-category.productivity
  # Ad hoc. With no signature at all, macOS calls a download damaged and offers no way to open it.
  identity: '-'
  # It serves only notarisation, and its library validation refuses an ad hoc signature.
  hardenedRuntime: false
linux:
  target: [AppImage, deb]
  category: Science
  executableName: rateshape
  syncDesktopName: true
  maintainer: The Rateshape contributors
toolsets:
  # The default runtime needs FUSE 2, which Ubuntu 24.04 and Debian 13 do not install.
  appimage: 1.0.3
extraMetadata:
  # electron-builder makes no deb without a home page. This reserved name stands in until there is one.
  homepage: https://rateshape.invalid
