FROM gcr.io/oss-fuzz-base/base-builder-rust
COPY . $SRC/numspec
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/numspec
